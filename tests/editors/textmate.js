// @ts-check
// Prints each highlighted run of a file as "kind text", by the engine of Visual Studio Code.
// Usage: node textmate.js EXTENSION FILE
"use strict";

const fs = require("fs");
const path = require("path");
const textmate = require("vscode-textmate");
const oniguruma = require("vscode-oniguruma");

const [extension, file] = process.argv.slice(2);
/** @type {{languages: {id: string, extensions: string[]}[], grammars: {language: string, scopeName: string, path: string}[]}} */
const { languages, grammars } = JSON.parse(fs.readFileSync(path.join(extension, "package.json"), "utf8")).contributes;

/** @type {[string, string][]} The first that a scope starts with. */
const kinds = [
  ["comment", "Comment"], ["constant.character", "SpecialChar"], ["string", "String"],
  ["constant.numeric", "Number"], ["constant", "Constant"], ["keyword.operator", "Operator"],
  ["keyword.control.directive", "PreProc"], ["keyword", "Keyword"], ["entity", "Function"],
  ["support.class", "Type"], ["support.function", "Special"],
];

async function main() {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (/** @type {string} */ scope) => {
      const name = path.join(extension, grammars.find((grammar) => grammar.scopeName === scope)?.path ?? "");
      return textmate.parseRawGrammar(fs.readFileSync(name, "utf8"), name);
    },
  });
  const language = languages.find(({ extensions }) => extensions.includes(path.extname(file)));
  const grammar = await registry.loadGrammar(grammars.find((grammar) => grammar.language === language?.id)?.scopeName);
  let state = textmate.INITIAL;
  for (const line of fs.readFileSync(file, "utf8").split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    /** @type {{kind: string | undefined, text: string}[]} */
    const runs = [];
    for (const { startIndex, endIndex, scopes } of tokens) {
      const kind = kinds.find(([prefix]) => scopes.at(-1).startsWith(prefix))?.[1];
      if (runs.length === 0 || runs[runs.length - 1].kind !== kind) runs.push({ kind, text: "" });
      runs[runs.length - 1].text += line.slice(startIndex, endIndex);
    }
    for (const { kind, text } of runs) if (kind) console.log(kind, text);
  }
}

main();
