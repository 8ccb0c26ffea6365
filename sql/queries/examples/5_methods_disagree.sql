-- Where the methods disagree
select
    source,
    string_agg(method || ': ' || target, ' | ' order by method) as best_translations
from candidates
where source_lang = {{ source_lang | literal }} and target_lang = {{ target_lang | literal }} and rank = 1
group by source
having count(distinct target) > 1
order by source
limit 100
