-- Decisions by reviewer
select
    reviewer,
    status,
    count(*) as pairs,
    max(decided_at) as latest
from decisions
group by reviewer, status
order by reviewer, status
