-- How a shortlisted target stands to the rivals that hold it, and to those that it holds.
-- One row per source term and target that has such a rival.
{{ config(per='pair', keep='') }}

with rivals as materialized (
    select
        target_spellings.source_id,
        target_spellings.target_id,
        target_spellings.shape as target_shape,
        cooccurrences.together,
        cooccurrences.target_segments,
        cooccurrences.dice,
        span_totals.weakest_target_coverage / 1000 / span_totals.chance as weakest_target_coverage,
        span_totals.links_from_outside / 1000 / span_totals.chance as links_from_outside,
        length(target_spellings.shape) as tokens,
        ' ' || target_spellings.lemma || ' ' as lemmas
    from {{ ref('target_spellings') }} as target_spellings
    inner join {{ ref('cooccurrences') }} as cooccurrences using (source_id, target_id)
    inner join {{ ref('span_totals') }} as span_totals using (source_id, target_id)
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

sides as (
    select
        source_id,
        shorter_id as target_id,
        share_of_meetings as meetings_in_longer_rival,
        if(ends_as_a_term, share_of_meetings * longer_coverage, 0) as meetings_in_linked_rival,
        if(ends_as_a_term, share_of_meetings * greatest(1 - added_links_from_outside, 0), 0)
            as meetings_in_unclaimed_rival,
        share_of_uses as uses_in_longer_rival,
        greatest(dice_gain, 0) as longer_dice_gain
    from nested
    where not adds_preposition
    union all by name
    select
        source_id,
        longer_id as target_id,
        share_of_meetings as meetings_of_shorter_rival,
        share_of_uses as uses_of_shorter_rival
    from nested
)

select
    source_id,
    target_id,
    {% for measure in rival_measures %}
    {{ in_hundredths('max(%s)' % measure) }} as {{ measure }},
    {% endfor %}
    {{ in_hundredths('min(meetings_of_shorter_rival)') }} as meetings_of_shorter_rival
from sides
group by source_id, target_id
