-- Multiword terms of the glossary
select
    source,
    target,
    score,
    segments
from glossary
where source_lang = {{ source_lang | literal }} and target_lang = {{ target_lang | literal }} and contains(source, ' ')
limit 100
