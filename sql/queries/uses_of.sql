-- How often the corpora of a language pair use some terms.
-- One row per term.
select
    phrase_id,
    cast(sum(frequency) as bigint) as frequency
from extraction.term_list
where pair in {{ pairs | literal }} and phrase_id in (select unnest(cast({{ phrase_ids | literal }} as bigint[])))
group by phrase_id
