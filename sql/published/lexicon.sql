-- Translations ranked by the `combined` method, with their review status.
-- One row per language pair, source and target.
{{ config(keep='view') }}

select
    entries.source_lang,
    entries.target_lang,
    entries.source,
    entries.target,
    entries.rank,
    entries.score,
    entries.segments,
    entries.via,
    coalesce(verdicts.status, 'unreviewed') as status,
    entries.share,
    entries.termhood,
    entries.well_formed,
    verdicts.note,
    entries.source_id,
    entries.target_id,
    nullif(verdicts.verdict, '') as verdict,
    term_chances.term_chance
from {{ ref('entries') }} as entries
left join {{ ref('verdicts') }} as verdicts
    on entries.source_id = verdicts.source_id and entries.target_id = verdicts.target_id
left join {{ ref('term_chances') }} as term_chances on entries.source_id = term_chances.phrase_id
