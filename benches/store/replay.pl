% Replays recorded steps on library(clpq), and prints what replay.c does. The input is one list, in which a push and
% its pop are scope(Steps), and backtracking does the pop.

:- use_module(library(clpq)).
:- initialization(main, main).

main :-
    read(Steps),
    statistics(cputime, Start),
    run(Steps),
    statistics(cputime, End),
    forall(recorded(answer, Answer), (Answer = Top/Bottom -> format("~d/~d~n", [Top, Bottom]) ; writeln(Answer))),
    Seconds is End - Start,
    format("~9f~n", [Seconds]).

run([]).
run([Step|Steps]) :- step(Step), !, run(Steps).

step(scope(Steps)) :- \+ \+ run(Steps).
step(min(Sum)) :- inf(Sum, Least), rational(Least, Top, Bottom), recordz(answer, Top/Bottom).
step(add(Constraint)) :- ({Constraint} -> recordz(answer, 1) ; recordz(answer, 0)).
