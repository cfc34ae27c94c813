// Prints the style that CodeMirror gives each UTF-16 unit, a line for each text in a file.
// A NUL sets the texts apart. test_highlighting.py holds this against the real lexer.
import { readFileSync } from "node:fs";

import { nook } from "./build/language.js";

for (const text of readFileSync(process.argv[2], "utf8").split("\0")) {
  const styles = Array(text.length).fill("");
  nook.language.parser.parse(text).iterate({
    enter: ({ name, from, to, type }) => void (type.isTop || styles.fill(name, from, to)),
  });
  console.log(JSON.stringify(styles));
}
