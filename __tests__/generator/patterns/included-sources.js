import { core, mains } from "../cast.js";
import { addModule } from "../project.js";
import { exercise } from "../snippets.js";

function addIncluded(project, linkedInto) {
  const [name, count] = [project.names.symbol(), project.names.symbol()];
  const source = addModule(project, { role: "included", reserved: true, programs: linkedInto, includes: [] });
  source.lines.push(`static int ${count};`, "", `int ${name}(void) { return ++${count}; }`);
  return { source, name, count };
}

export function unityBuild(project) {
  const { source, name, count } = addIncluded(project, []);
  const includer = core(project);
  includer.lines.push(source);
  exercise(includer, { reads: [`${name}()`, count] });
}

export function testIncludesSubject(project) {
  if (project.programs.length < 2) return false;
  const [application, test] = mains(project);
  const { source, name, count } = addIncluded(project, application.programs);
  application.lines.push(`int ${name}(void);`);
  exercise(application, { reads: [`${name}()`] });
  test.lines.push(source);
  exercise(test, { reads: [`${name}()`, count] });
}

/** Only the strict preset mends this link, and only a build file can say that the source is also compiled. */
export function alsoCompiled(project) {
  if (!project.hasMakefile) return false;
  const { source, name } = addIncluded(project, project.programs);
  core(project).lines.push(source);
  exercise(core(project), { reads: [`${name}()`] });
  project.hasIdenticalCopies = true;
  project.presets = ["strict"];
}
