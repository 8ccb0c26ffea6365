-- The longer terms that hold a text, each with its best translation, the most used first.
-- One row per term.
with longer as (
    select
        phrase_id,
        min(term) as term,
        cast(sum(frequency) as bigint) as frequency
    from extraction.term_list
    where
        lang = {{ source_lang | literal }}
        and pair in {{ pairs | literal }}
        and is_whole
        and regexp_matches(term, {{ expression | literal }}, 'i')
        and {{ text_key('term') }} != {{ text_key(text | literal) }}
    group by phrase_id
)

select
    longer.term as source,
    min_by(lexicon.target, (lexicon.status != 'accepted', lexicon.rank)) as target,
    longer.frequency
from lexicon
inner join longer on lexicon.source_id = longer.phrase_id
where lexicon.target_lang = {{ target_lang | literal }} and lexicon.status != 'rejected'
group by longer.term, longer.frequency
order by longer.frequency desc, longer.term asc
