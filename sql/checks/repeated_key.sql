-- A key that should be unique, and is not.
-- One row at most.
{% set key = columns | map('identifier') | join(', ') %}
select
    {{ key }},
    count(*) as repeats
from {{ relation }}
group by {{ key }}
having count(*) > 1
order by {{ key }}
limit 1
