// Writes onedef.schema.json from the schema that checks a configuration. Run `npm run build` first.
import fs from "node:fs";
import { format, resolveConfig } from "prettier";
import { jsonSchema } from "../dist/src/cli/config-schema.js";

const file = new URL("../onedef.schema.json", import.meta.url);
fs.writeFileSync(file, await format(JSON.stringify(jsonSchema()), { ...(await resolveConfig(file)), parser: "json" }));
