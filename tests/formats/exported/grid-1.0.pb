META
key;value
description;Ratings of a group
country;unknown
unit;unknown
instance;unknown
rule;unknown
date_begin;unknown
date_end;unknown
written_by;pubgoods
num_projects;3
num_votes;3
budget;31.5
vote_type;scoring
min_length;0
PROJECTS
project_id;cost;name
1;1.125;=1+1
2;2;007
3;30;Total
VOTES
voter_id;vote;points
Average;1,3;5,1.234
Zoë;3,2;3,2
Zoë (2);3,2;3,2
