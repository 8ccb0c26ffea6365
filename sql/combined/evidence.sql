-- All that is known of each shortlisted translation. Shares and the aligner's measures run from 0 to 1.
-- One row per source term and target.
{{ config(per='pair') }}

with span_totals as (
    select * from {{ ref('span_totals') }}
),

cooccurrences as (
    select * from {{ ref('cooccurrences') }}
),

term_spellings as (
    select * from {{ ref('term_spellings') }}
),

target_spellings as (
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
        term_spellings.lang as source_lang,
        span_totals.source_id,
        span_totals.target_id,
        term_spellings.spelling as source,
        target_spellings.spelling as target,
        term_spellings.lemma as source_lemma,
        target_spellings.lemma as target_lemma,
        term_spellings.shape as source_shape,
        target_spellings.shape as target_shape,
        samples.sampled,
        cooccurrences.together,
        cooccurrences.source_segments,
        cooccurrences.target_segments,
        cooccurrences.dice,
        cooccurrences.jaccard,
        cooccurrences.pmi,
        cooccurrences.log_likelihood,
        {{ lang_of('term_spellings.lang != ' ~ languages[0] | literal, languages) }} as target_lang,
        span_totals.proposed / samples.sampled as proposed_share,
        span_totals.chance / 1000 / samples.sampled as aligned_share,
        span_totals.wins / 1000 / samples.sampled as winning_share,
        span_totals.source_wins / 1000 / samples.sampled as translated_share,
        span_totals.chance / span_totals.source_chance as share,
        (span_totals.chance_alone + 500 * span_totals.chance / span_totals.source_chance)
        / (span_totals.source_chance_alone + 500) as share_alone,
        {% for measure in span_measures %}
        cast(span_totals.{{ measure }} / 1000 / span_totals.chance as float) as {{ measure }},
        {% endfor %}
        {% for mark in span_marks %}
        cast(span_totals.{{ mark }} / span_totals.chance as float) as {{ mark }},
        {% endfor %}
        span_totals.best_chance / 1000 as best_chance
    from span_totals
    inner join cooccurrences
        on span_totals.source_id = cooccurrences.source_id and span_totals.target_id = cooccurrences.target_id
    inner join target_spellings
        on span_totals.source_id = target_spellings.source_id and span_totals.target_id = target_spellings.target_id
    inner join term_spellings on span_totals.source_id = term_spellings.phrase_id
    inner join samples on span_totals.source_id = samples.phrase_id
),

rivals as (
    select
        source_id,
        target_id,
        target_shape,
        together,
        target_segments,
        dice,
        weakest_target_coverage,
        links_from_outside,
        length(target_shape) as tokens,
        ' ' || target_lemma || ' ' as lemmas
    from joined
),

-- Rivals that hold a target, as `barre d'outils` holds `outils`. A target's meetings are its segments with the
-- source, and its uses are all its segments.
nested as (
    select
        shorter.source_id,
        shorter.target_id as shorter_id,
        longer.target_id as longer_id,
        least(longer.together / shorter.together, 1) as share_of_meetings,
        least(longer.target_segments / shorter.target_segments, 1) as share_of_uses,
        {{ is_tag('longer.target_shape[1]', 'empty_preposition') }}
        and longer.target_shape[2:] = shorter.target_shape as adds_preposition,
        longer.dice - shorter.dice as dice_gain,
        longer.weakest_target_coverage as longer_coverage,
        greatest(longer.links_from_outside - shorter.links_from_outside, 0) as added_links_from_outside,
        {{ is_tag('longer.target_shape[-1]', 'noun', 'modifier') }} as ends_as_a_term
    from rivals as shorter
    inner join rivals as longer on shorter.source_id = longer.source_id and shorter.tokens < longer.tokens
    where contains(longer.lemmas, shorter.lemmas)
),

as_shorter as (
    select
        source_id,
        shorter_id as target_id,
        max(share_of_meetings) as meetings_in_longer_rival,
        max(share_of_meetings * longer_coverage) filter (where ends_as_a_term) as meetings_in_linked_rival,
        max(share_of_meetings * greatest(1 - added_links_from_outside, 0)) filter (
            where ends_as_a_term
        ) as meetings_in_unclaimed_rival,
        max(share_of_uses) as uses_in_longer_rival,
        max(dice_gain) as longer_dice_gain
    from nested
    where not adds_preposition
    group by source_id, shorter_id
),

as_longer as (
    select
        source_id,
        longer_id as target_id,
        min(share_of_meetings) as meetings_of_shorter_rival,
        max(share_of_uses) as uses_of_shorter_rival
    from nested
    group by source_id, longer_id
)

select
    joined.*,
    coalesce(as_shorter.meetings_in_longer_rival, 0) as meetings_in_longer_rival,
    greatest(coalesce(as_shorter.longer_dice_gain, 0), 0) as longer_dice_gain,
    coalesce(as_shorter.meetings_in_linked_rival, 0) as meetings_in_linked_rival,
    coalesce(as_shorter.meetings_in_unclaimed_rival, 0) as meetings_in_unclaimed_rival,
    coalesce(as_shorter.uses_in_longer_rival, 0) as uses_in_longer_rival,
    coalesce(as_longer.meetings_of_shorter_rival, 1) as meetings_of_shorter_rival,
    coalesce(as_longer.uses_of_shorter_rival, 0) as uses_of_shorter_rival,
    accepted_parts.source_id is not null as holds_accepted_pair,
    {{ shape_evidence(
        'joined.source_shape', 'joined.source_lang', 'joined.target_shape', 'joined.target_lang', languages
    ) }},
    jaro_winkler_similarity(
        strip_accents(joined.source_lemma), strip_accents(joined.target_lemma)
    ) as spelling_likeness
from joined
left join as_shorter on joined.source_id = as_shorter.source_id and joined.target_id = as_shorter.target_id
left join as_longer on joined.source_id = as_longer.source_id and joined.target_id = as_longer.target_id
left join {{ ref('accepted_parts') }} as accepted_parts
    on joined.source_id = accepted_parts.source_id and joined.target_id = accepted_parts.target_id
