" BNF and EBNF, as books and slides write them. Where two items start at one place, the later one wins.
if exists('b:current_syntax')
  finish
endif

let s:arrow = '%(--?\>|::?\=|\=\>|[→⟶⇒:=])'
let s:name = '%(\<[^<>]+\>|\K%(\k|-\k)*[''′]*)'
let s:label = '%(\(\d+\)|\d+[.)])'

syntax match grammarBar /|/
syntax match grammarAngleName /\v\<\K[^<>|]*\>/
syntax match grammarEmpty /\v<[εϵλ]>/
syntax match grammarDirective /\v\%\a[[:alnum:]_-]+/
" A quote straight after a name is a prime.
syntax match grammarTerminal /\v%(\k|['′])@4<!'%(\\.|[^'\\])*'|"%(\\.|[^"\\])*"|‘[^’]*’|“[^”]*”/

" Only a rule's first arrow is one, so an arrow is found from the name before it or at the start of a line.
execute 'syntax match grammarArrow /\v' . s:arrow . '/ contained'
execute 'syntax match grammarArrow /\v^\s*' . s:arrow . '/'
execute 'syntax match grammarRuleName /\v^\s*%(' . s:label . '\s*)?' . s:name . '\ze\_s*' . s:arrow . '/'
      \ 'contains=grammarLabel nextgroup=grammarArrow skipwhite'
execute 'syntax match grammarLabel /\v^\s*' . s:label . '/ contained'

syntax match grammarComment /\v%(^|\s)\zs%(#|\/\/).*/ contains=@Spell
syntax region grammarComment start=/\/\*/ end=/\*\// contains=@Spell
syntax region grammarComment start=/(\*\s/ end=/\*)/ contains=@Spell
" A brace that starts with an attribute or a check. Any other is EBNF's, or a terminal.
syntax region grammarEquations start=/\v\{\ze\s*%(check>|\S+[.↑↓]\k+\s*[=←])/ end=/}/
      \ contains=grammarTerminal,grammarComment,grammarAttribute,grammarKeyword
syntax match grammarAttribute /[.↑↓]\K\k*/ contained
syntax keyword grammarKeyword contained check if then else and or not true false
syntax sync minlines=200

highlight default link grammarAngleName Identifier
highlight default link grammarArrow Operator
highlight default link grammarAttribute Identifier
highlight default link grammarBar Operator
highlight default link grammarComment Comment
highlight default link grammarDirective PreProc
highlight default link grammarEmpty Constant
highlight default link grammarKeyword Keyword
highlight default link grammarLabel Number
highlight default link grammarRuleName Function
highlight default link grammarTerminal String

let b:current_syntax = 'grammar'
