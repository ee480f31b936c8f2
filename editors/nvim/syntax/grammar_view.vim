" The scratch buffer of :Grammar.
if exists('b:current_syntax')
  finish
endif

syntax match grammarViewState /\<I\d\+\>/
syntax match grammarViewSign /[→•⇒]/
syntax match grammarViewLabel /^\%(reached by\|goes on\|sentence\):/
syntax match grammarViewConflict /\v← \a+$|\[[sra]\w+%(\/r\d+)+\]|^\S+ conflict .*/

highlight default link grammarViewConflict DiagnosticError
highlight default link grammarViewLabel Comment
highlight default link grammarViewSign Operator
highlight default link grammarViewState Identifier

let b:current_syntax = 'grammar_view'
