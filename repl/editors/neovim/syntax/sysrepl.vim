" Colour for sysrepl. Inside a statement it goes by the word alone, so a name
" of yours that is spelt as a keyword has a keyword's colour.

if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax iskeyword @,48-57,_,',192-214,216-246,248-255

syntax keyword sysreplKeyword fn machine network from let case if then else
syntax keyword sysreplKeyword input output offer select next
syntax keyword sysreplPrimitive id inl inr μ ω α β θ σπ σκ mu omega alpha beta theta
syntax keyword sysreplPrimitive pi1 pi2 kappa1 kappa2 delta1 delta2 sigma_pi sigma_kappa

" Of two matches that begin at one place, the later counts.
syntax match sysreplPrimitive /\<[πκδ][₁₂12]\|@\k\+/
syntax match sysreplOperator /<[*+@]>\|!\?<\~\|<|\|[-=]>\|[!<>]=\|[-+*.=|^~×∘→⊗⊕⊛≲≴◁∥≠≤≥]/
syntax match sysreplType /\<\u\k*\|\<'\k\+/
syntax match sysreplNumber /\<\d\+\>/
syntax match sysreplHole /?\k\+/
syntax match sysreplChannel /\<\k\+\ze\s*:\s*\%(input\|output\|offer\|select\)\>/
syntax match sysreplString /"[^"]*"/
syntax match sysreplComment /--.*/ contains=@Spell
syntax match sysreplStatement /^\s*\%(type\|opaque\|pure\|effect\|fair\|law\|def\|shape\|system\|assert\|import\)\ze\s/
syntax match sysreplStatement /\<calls\s\+nothing\>/
syntax match sysreplStatement /\%(^\s*assert\s.*\S\s\+\)\@<=solves\ze\s\+[^,=:]\+,/
syntax region sysreplCommand matchgroup=sysreplStatement start=/^:\l\+/ end=/$/ contains=TOP keepend
syntax match sysreplOption /--\a[A-Za-z-]*/ contained containedin=sysreplCommand

highlight default link sysreplStatement Statement
highlight default link sysreplKeyword Keyword
highlight default link sysreplPrimitive Function
highlight default link sysreplOperator Operator
highlight default link sysreplType Type
highlight default link sysreplNumber Number
highlight default link sysreplHole Todo
highlight default link sysreplChannel Identifier
highlight default link sysreplString String
highlight default link sysreplComment Comment
highlight default link sysreplOption Special

let b:current_syntax = 'sysrepl'
