-- The translations of a listed term, in any of its attested forms, best first and without the rejected ones.
-- One row per translation.
{{ config(keep='macro', parameters=['text', 'from_lang', 'to_lang']) }}

with sought as (
    select term_keys.phrase_id
    from {{ ref('term_keys') }} as term_keys
    semi join {{ ref('entries') }} as entries
        on term_keys.phrase_id = entries.source_id and entries.target_lang = to_lang  -- noqa: RF02
    where term_keys.lang = from_lang and term_keys.term_key = {{ text_key('text') }}  -- noqa: RF02
    order by term_keys.priority asc, term_keys.frequency desc, term_keys.phrase_id asc
    limit 1
)

select
    lexicon.source,
    lexicon.target,
    lexicon.rank,
    lexicon.score,
    lexicon.segments,
    lexicon.via,
    lexicon.status
from {{ ref('lexicon') }} as lexicon
semi join sought on lexicon.source_id = sought.phrase_id
where lexicon.target_lang = to_lang and lexicon.status != 'rejected'  -- noqa: RF02
order by lexicon.status = 'accepted' desc, lexicon.rank asc
