-- Multiword terms of the glossary
select
    source,
    target,
    score,
    segments
from glossary
where source_lang = {{ source_lang | literal }} and target_lang = {{ target_lang | literal }} and contains(source, ' ')
order by termhood desc nulls last, source asc, score desc, rank asc, target asc
limit 100
