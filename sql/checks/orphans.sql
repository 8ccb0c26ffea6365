-- How many rows refer to a row that is not there.
-- One row, or none if there are no orphans.
select count(*) as orphans
from {{ child }} as children
anti join {{ parent }} as parents
    on children.pair = parents.pair and children.{{ column }} = parents.{{ parent_column }}
where children.pair in {{ pairs | literal }}
having count(*) > 0
