-- A translation whose score is missing, infinite or not a number.
-- One row at most.
select
    method,
    source,
    target,
    score
from candidates
where score is null or not isfinite(score)
order by method, source, target
limit 1
