import { XMLParser, XMLValidator } from "fast-xml-parser";

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
}

type ParsedNode = Record<string, unknown>;

// Entities that a file declares for itself are never expanded, so they cannot multiply or read another file.
const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  parseTagValue: false,
  processEntities: false,
  ignorePiTags: true,
});

const entities: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

const decoded = (text: string): string =>
  text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]{1,4}|\d{1,5}));/g,
    (_, name: string | undefined, code: string) =>
      name ? entities[name]! : String.fromCharCode(Math.max(32, Number(`0${code}`))),
  );

function toElement(name: string, nodes: readonly ParsedNode[], attributes: ParsedNode = {}): XmlElement {
  const children: XmlElement[] = [];
  let text = "";
  for (const node of nodes) {
    const key = Object.keys(node).find((each) => each !== ":@")!;
    if (key === "#text") text += String(node[key]);
    else children.push(toElement(key, node[key] as ParsedNode[], node[":@"] as ParsedNode | undefined));
  }
  const values = Object.entries(attributes).map(([key, value]) => [key, decoded(String(value))]);
  return { name, attributes: Object.fromEntries(values), children, text: decoded(text) };
}

/** The document, whose child is the root element. */
export function parseXml(text: string): XmlElement {
  const verdict = XMLValidator.validate(text.trimStart());
  if (verdict !== true) throw new Error(`it is not well-formed XML (line ${verdict.err.line})`);
  return toElement("", parser.parse(text) as ParsedNode[]);
}

/** The elements at a path of names below `element`. */
export function at(element: XmlElement, ...path: string[]): XmlElement[] {
  return path.reduce(
    (found, name) => found.flatMap(({ children }) => children.filter((child) => child.name === name)),
    [element],
  );
}

export const textAt = (element: XmlElement, ...path: string[]): string => at(element, ...path)[0]?.text ?? "";

/** The elements of a name at any depth, without looking inside them. */
export function below(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => (child.name === name ? child : below(child, name)));
}
