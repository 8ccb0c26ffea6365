-- The terms of the concepts that have both languages, and of the mined ones that review has since taken out.
-- One row per concept, language and term. In each language of a concept, the leading term has the lowest `place`.
--   refusal: reject or dismiss, for a concept that was taken out.
with numbered as (
    select
        *,
        row_number() over () as place
    from termbase
),

standing as (
    select
        concept_id,
        lang,
        term,
        usage,
        kind,
        term_chance,
        termhood,
        definition,
        place,
        cast(null as varchar) as refusal
    from numbered
    where lang in {{ [source_lang, target_lang] | literal }}
    qualify min(lang) over (partition by concept_id) != max(lang) over (partition by concept_id)
),

missing as (
    select
        mined.concept_id,
        mined.lang,
        mined.term,
        mined.phrase_id,
        max(mined.termhood) as termhood,
        sum(mined.uses) as uses
    from concepts.mined_terms as mined
    anti join standing on mined.concept_id = standing.concept_id
    where mined.lang in {{ [source_lang, target_lang] | literal }}
    group by mined.concept_id, mined.lang, mined.term, mined.phrase_id
),

-- A concept with an accepted or forbidden pair is not gone: it stands under another id.
refused as (
    select
        sources.concept_id,
        max_by(verdicts.verdict, verdicts.decision_id) as refusal
    from missing as sources
    inner join missing as targets on sources.concept_id = targets.concept_id
    inner join verdicts on sources.phrase_id = verdicts.source_id
    where
        sources.lang = {{ source_lang | literal }}
        and targets.lang = {{ target_lang | literal }}
        and (verdicts.target_id = targets.phrase_id or verdicts.target = '')
        and verdicts.verdict != ''
    group by sources.concept_id
    having bool_and(verdicts.verdict in ('reject', 'dismiss'))
)

select * from standing
union all by name
select
    missing.concept_id,
    missing.lang,
    missing.term,
    'proposed' as usage,
    missing.termhood,
    refused.refusal,
    row_number() over (order by missing.uses desc, missing.term asc) as place
from missing
inner join refused on missing.concept_id = refused.concept_id
