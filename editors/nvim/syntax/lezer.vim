" The notation of Lezer, CodeMirror's parser generator.
if exists('b:current_syntax')
  finish
endif

syntax match lezerOperator /[|*+?]/
syntax match lezerRuleName /\v<\K%(\k|-)*\ze\s*%(\[[^\]]*\]\s*)?%(\<[^<>]*\>\s*)?\{/
syntax match lezerDirective /@\k\+/
syntax match lezerMarker /[!~]\K\k*/
syntax match lezerString /\v"%(\\.|[^"\\])*"|'%(\\.|[^'\\])*'|[$!]\[%(\\.|[^\]\\])*\]/
syntax match lezerComment /\/\/.*/ contains=@Spell
syntax region lezerComment start=/\/\*/ end=/\*\// contains=@Spell
syntax sync minlines=200

highlight default link lezerComment Comment
highlight default link lezerDirective PreProc
highlight default link lezerMarker Special
highlight default link lezerOperator Operator
highlight default link lezerRuleName Function
highlight default link lezerString String

let b:current_syntax = 'lezer'
