%union { int number; }
%token <number> NUMBER
%type <number> sum
%%
sum : NUMBER
    | sum '+' NUMBER  { $$ = $1 + $2; }
    | sum '-' NUMBER  { $$ = $1 - $4; }
    ;
