-- All that is known of each shortlisted translation. Shares and the aligner's measures run from 0 to 1.
-- One row per source term and target.
{{ config(per='pair') }}

with shortlist as (
    select * from {{ ref('span_totals') }}
),

cooccurrences as (
    select * from {{ ref('cooccurrences') }}
),

sources as (
    select * from {{ ref('term_spellings') }}
),

targets as (
    select * from {{ ref('target_spellings') }}
),

samples as (
    select
        phrase_id,
        cast(sum(occurrences) as bigint) as sampled
    from {{ ref('spelling_variants') }}
    group by phrase_id
),

joined as (
    select
        sources.lang as source_lang,
        shortlist.source_id,
        shortlist.target_id,
        sources.spelling as source,
        targets.spelling as target,
        sources.lemma as source_lemma,
        targets.lemma as target_lemma,
        sources.shape as source_shape,
        targets.shape as target_shape,
        samples.sampled,
        cooccurrences.together,
        cooccurrences.source_segments,
        cooccurrences.target_segments,
        cooccurrences.dice,
        cooccurrences.jaccard,
        cooccurrences.pmi,
        cooccurrences.log_likelihood,
        {{ lang_of('sources.lang != ' ~ languages[0] | literal, languages) }} as target_lang,
        shortlist.proposed / samples.sampled as proposed_share,
        shortlist.chance / 1000 / samples.sampled as aligned_share,
        shortlist.wins / 1000 / samples.sampled as winning_share,
        shortlist.source_wins / 1000 / samples.sampled as translated_share,
        shortlist.chance / shortlist.source_chance as share,
        (shortlist.chance_alone + 500 * shortlist.chance / shortlist.source_chance)
        / (shortlist.source_chance_alone + 500) as share_alone,
        {% for measure in span_measures %}
        cast(shortlist.{{ measure }} / 1000 / shortlist.chance as float) as {{ measure }},
        {% endfor %}
        {% for mark in span_marks %}
        cast(shortlist.{{ mark }} / shortlist.chance as float) as {{ mark }},
        {% endfor %}
        shortlist.best_chance / 1000 as best_chance
    from shortlist
    inner join cooccurrences
        on shortlist.source_id = cooccurrences.source_id and shortlist.target_id = cooccurrences.target_id
    inner join targets on shortlist.source_id = targets.source_id and shortlist.target_id = targets.target_id
    inner join sources on shortlist.source_id = sources.phrase_id
    inner join samples on shortlist.source_id = samples.phrase_id
),

rivals as (
    select
        source_id,
        target_id,
        target_shape,
        together,
        target_segments,
        dice,
        least_belongs,
        claimed,
        length(target_shape) as tokens,
        ' ' || target_lemma || ' ' as lemmas
    from joined
),

-- Rivals that hold a target, as `barre d'outils` holds `outils`.
nested as (
    select
        shorter.source_id,
        shorter.target_id as shorter_id,
        longer.target_id as longer_id,
        least(longer.together / shorter.together, 1) as extended,
        least(longer.target_segments / shorter.target_segments, 1) as bound,
        longer.target_shape[1] = 'p' and longer.target_shape[2:] = shorter.target_shape as adds_preposition,
        longer.dice - shorter.dice as dice_gain,
        longer.least_belongs as longer_belongs,
        greatest(longer.claimed - shorter.claimed, 0) as extension_claimed,
        longer.target_shape[-1] in ('N', 'E', 'A', 'G') as ends_well
    from rivals as shorter
    inner join rivals as longer on shorter.source_id = longer.source_id and shorter.tokens < longer.tokens
    where contains(longer.lemmas, shorter.lemmas)
),

as_shorter as (
    select
        source_id,
        shorter_id as target_id,
        max(extended) filter (where not adds_preposition) as extended,
        max(extended * longer_belongs) filter (where not adds_preposition and ends_well) as extended_by_own,
        max(extended * greatest(1 - extension_claimed, 0)) filter (
            where not adds_preposition and ends_well
        ) as extended_freely,
        max(bound) filter (where not adds_preposition) as bound,
        max(dice_gain) filter (where not adds_preposition) as longer_dice_gain
    from nested
    group by source_id, shorter_id
),

as_longer as (
    select
        source_id,
        longer_id as target_id,
        min(extended) as extends,
        max(bound) as binds
    from nested
    group by source_id, longer_id
)

select
    joined.*,
    coalesce(as_shorter.extended, 0) as extended,
    greatest(coalesce(as_shorter.longer_dice_gain, 0), 0) as longer_dice_gain,
    coalesce(as_shorter.extended_by_own, 0) as extended_by_own,
    coalesce(as_shorter.extended_freely, 0) as extended_freely,
    coalesce(as_shorter.bound, 0) as bound,
    coalesce(as_longer.extends, 1) as extends,
    coalesce(as_longer.binds, 0) as binds,
    {{ shape_evidence(
        'joined.source_shape', 'joined.source_lang', 'joined.target_shape', 'joined.target_lang', languages
    ) }},
    jaro_winkler_similarity(strip_accents(joined.source_lemma), strip_accents(joined.target_lemma)) as likeness
from joined
left join as_shorter on joined.source_id = as_shorter.source_id and joined.target_id = as_shorter.target_id
left join as_longer on joined.source_id = as_longer.source_id and joined.target_id = as_longer.target_id
