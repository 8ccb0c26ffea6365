-- The lexicon of a language pair that has a corpus, in both directions. A rare term is in it only if its best
-- translation is sure.
-- One row per source term and target.
{{ config(per='pair', method='combined', unique=['source_lang', 'source', 'target']) }}

with described as (
    select
        counted_scores.*,
        term_list.termhood,
        term_list.is_rare,
        term_list.is_whole as source_is_whole
    from {{ ref('counted_scores') }} as counted_scores
    inner join {{ ref('term_list') }} as term_list on counted_scores.source_id = term_list.phrase_id
    where
        not term_list.is_rare
        or counted_scores.source_id in (
            select sure.source_id from {{ ref('counted_scores') }} as sure
            where sure.score >= {{ settings.terms.min_rare_score }}
        )
)

select
    * exclude (target_is_noun_phrase),
    {{ well_formed(languages) }} and not is_fragment as well_formed
from described
order by source_id, rank
