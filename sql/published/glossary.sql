-- A dictionary of the corpus, the domain's terms first: those that a reviewer accepted, and well-formed pairs
-- that are confident and not rejected.
-- One row per language pair, source and target.
--   rank: Place among the source's mined translations; null for an accepted pair that was not mined.
--   score: Estimated chance, from 0 to 1, that the pair is a right translation; 1 once it is accepted.
{{ config(keep='view') }}

with confident as (
    select * from {{ ref('lexicon') }}
    where status = 'unreviewed' and {{ is_confident(settings.glossary) }}
),

accepted as (
    select
        verdicts.source_lang,
        verdicts.target_lang,
        verdicts.source,
        verdicts.target,
        entries.rank,
        entries.via,
        verdicts.status,
        entries.share,
        verdicts.verdict,
        coalesce(entries.termhood, terms.termhood) as termhood,
        term_chances.term_chance,
        true as well_formed,
        verdicts.note,
        verdicts.source_id,
        verdicts.target_id,
        cast(1 as double) as score,
        coalesce(entries.segments, 0) as segments
    from {{ ref('verdicts') }} as verdicts
    left join {{ ref('entries') }} as entries
        on verdicts.source_id = entries.source_id and verdicts.target_id = entries.target_id
    left join {{ ref('merged_terms') }} as terms on verdicts.source_id = terms.phrase_id
    left join {{ ref('term_chances') }} as term_chances on verdicts.source_id = term_chances.phrase_id
    where verdicts.status = 'accepted'
    qualify row_number() over (
        partition by verdicts.decision_id, verdicts.source_lang
        order by entries.rank asc nulls last, verdicts.source_id asc, verdicts.target_id asc
    ) = 1
)

select * from confident
union all by name
select * from accepted
order by
    source_lang asc, target_lang asc, term_chance desc nulls last, termhood desc nulls last,
    source asc, score desc, status asc, rank asc, target asc
