#!/usr/bin/env node
// This folder is CommonJS, which Node starts sooner.
require("./core.js").loadCore();
require("../dist/bundle/main.js").main(process.argv.slice(2));
