-- The pairs that a selection starts from: a method's, and those that a reviewer added.
{% set source_lang, target_lang = pair %}
{% set is_glossary = method == 'combined' and (
    selection.status == 'accepted' or not (selection.all or selection.status == 'rejected')
) %}
{% set verdict = 'verdict' if has_verdicts else 'null as verdict' %}
with decided as (
    select
        source_lang,
        target_lang,
        source,
        target,
        status,
        note,
        decision_id,
        source_id,
        target_id,
        {{ verdict }}
    from verdicts
),

mined as (
    {% if method != 'combined' %}
    select
        candidates.*,
        null as segments,
        null as via,
        null as termhood,
        null as term_chance,
        decided.note,
        nullif(decided.verdict, '') as verdict,
        coalesce(decided.status, 'unreviewed') as status
    from candidates
    left join decided on candidates.source_id = decided.source_id and candidates.target_id = decided.target_id
    where candidates.method = {{ method | literal }} {{ 'and candidates.rank = 1' if not selection.all }}
    {% else %}
    select
        source_lang,
        target_lang,
        source,
        target,
        source_id,
        target_id,
        rank,
        score,
        segments,
        via,
        termhood,
        {{ 'term_chance' if has_term_chances else 'null as term_chance' }},
        status,
        note,
        {{ verdict }}
    from {{ 'glossary' if is_glossary else 'lexicon' }}
    {% endif %}
),

chosen as (
    select * from mined
    {% if not is_glossary %}
    union all by name
    -- Pairs that a reviewer decided on, and that the method does not give.
    select
        source_lang,
        target_lang,
        source,
        target,
        status,
        note,
        verdict,
        min(source_id) as source_id,
        cast(status = 'accepted' as double) as score,
        0 as segments
    from decided
    where
        status != 'unreviewed'
        and decision_id not in (
            select given.decision_id
            from decided as given
            semi join mined on given.source_id = mined.source_id and given.target_id = mined.target_id
            where given.source_lang = {{ source_lang | literal }}
        )
    group by source_lang, target_lang, source, target, status, note, verdict
    {% endif %}
)

select * from chosen
