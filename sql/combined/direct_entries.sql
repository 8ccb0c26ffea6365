-- The lexicon of a language pair that has a corpus, in both directions.
-- One row per source term and target.
{{ config(per='pair', method='combined', unique=['source_lang', 'source', 'target']) }}

with described as (
    select
        scores.*,
        term_list.termhood,
        term_list.is_whole as source_is_whole
    from {{ ref('scores') }} as scores
    inner join {{ ref('term_list') }} as term_list on scores.source_id = term_list.phrase_id
)

select
    * exclude (target_is_noun_phrase),
    {{ well_formed(languages) }} as well_formed
from described
order by source_id, rank
