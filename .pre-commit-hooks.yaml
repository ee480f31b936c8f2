# These use the grammar-ls on the PATH.
- id: grammar-ls-check
  name: grammar-ls check
  description: Fails on errors in a grammar, and on conflicts that it does not expect.
  entry: grammar-ls check
  language: system
  files: \.(grammar|bnf|ebnf|y|yy)$
- id: grammar-ls-format
  name: grammar-ls format
  description: Formats grammars in place.
  entry: grammar-ls format --write
  language: system
  files: \.(grammar|bnf|ebnf|y|yy)$
