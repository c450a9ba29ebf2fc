:- use_module(library(record)).
:- record point(x:integer=0, y=1, tags:list(atom)), box(item).
:- record segment(from:point).

try(Goal) :-
    ( catch(Goal, error(Error, _), Shown = Error) -> ignore(Shown = Goal) ; Shown = no ),
    \+ \+ ( numbervars(Shown, 0, _), print(Shown), nl ).

main :-
    forall(member(Goal,
                  [ default_point(_), make_point([y(5), x(2)], _), make_point([z(1)], _),
                    make_point([z(1), x(3)], _, _), make_point([x(a)], _),
                    point_y(point(1, 2, []), _), point_data(tags, point(1, 2, [a]), _),
                    is_point(point(1, 2, [a])), is_point(point(1, 2, 3)), is_point(_),
                    set_x_of_point(7, point(1, 2, []), _), set_x_of_point(b, point(1, 2, []), _),
                    set_y_of_point(7, point(1, 2, [])), set_point_field(y(9), point(1, 2, []), _),
                    set_point_fields([tags([t]), x(4)], point(1, 2, []), _), box_item(box(a), _),
                    current_record(box, _), make_segment([from(point(1, 2, []))], _),
                    is_segment(segment(1))
                  ]),
           try(Goal)),
    default_point(Point), \+ \+ nb_set_x_of_point(8, Point), try(point_x(Point, _)).
