-- The lexicon of a language pair that has a corpus, in both directions.
-- A pair is well formed when both sides could head a termbase entry: a whole word or noun phrase, not the
-- fragment of a longer term, a number, a code or a scrap of a clause.
-- One row per source term and target.
{{ config(per='pair', method='combined', unique=['source_lang', 'source', 'target']) }}

with scores as (
    select * from {{ ref('scores') }}
),

term_list as (
    select * from {{ ref('term_list') }}
)

select
    scores.* exclude (target_is_noun_phrase),
    term_list.termhood,
    (
        ({{ is_content('term_list.shape') }} or (term_list.is_noun_phrase and term_list.alone_share >= 0.15))
        and (term_list.words = 1 or term_list.nested_share < 0.9)
        and (scores.target_is_noun_phrase or (term_list.words = 1 and {{ is_content('scores.target_shape') }}))
        and {{ reads_as_words('scores.source') }}
        and {{ reads_as_words('scores.target') }}
    ) as well_formed
from scores
inner join term_list on scores.source_id = term_list.phrase_id
order by scores.source_id, scores.rank
