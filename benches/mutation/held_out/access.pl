% kind: rule bases
% query: allowed(rosa, write, report)
% query: allowed(theo, read, budget)
% query: readers(payroll, Users), Users == [vera]
% query: rights(theo, report, Rights), Rights == [read]
% query: allowed(vera, delete, report)
% reject: allowed(theo, write, report)
% reject: allowed(rosa, read, payroll)
% reject: allowed(Who, rename, budget)
% reject: rights(rosa, budget, [read,write])
% reject: readers(diary, Users)

user(rosa, editor, 2).
user(theo, viewer, 1).
user(vera, admin, 3).

inherits(admin, editor).
inherits(editor, viewer).

inside(report, projects).
inside(budget, finance).
inside(payroll, finance).
inside(projects, root).
inside(finance, root).

grant(viewer, [read], root).
grant(editor, [write,rename], projects).
grant(admin, [delete], root).

secrecy(payroll, 3).
secrecy(budget, 1).

has_role(User, Role) :- user(User, Given, _), at_least(Given, Role).

at_least(Role, Role).
at_least(Role, Lower) :- inherits(Role, Next), at_least(Next, Lower).

within(Item, Item).
within(Item, Folder) :- inside(Item, Parent), within(Parent, Folder).

cleared(User, Item) :-
    user(User, _, Clearance),
    ( secrecy(Item, Level) -> Clearance >= Level ; true ).

allowed(User, Action, Item) :-
    has_role(User, Role),
    grant(Role, Actions, Folder),
    member(Action, Actions),
    within(Item, Folder),
    cleared(User, Item).

readers(Item, Users) :- setof(User, allowed(User, read, Item), Users).
rights(User, Item, Rights) :- findall(Action, allowed(User, Action, Item), All), sort(All, Rights).
