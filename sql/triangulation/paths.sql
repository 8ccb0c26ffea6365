-- The ways from a source term through a pivot phrase to a target. `weight` is a first guess at their worth.
-- One row per source, target and pair of pivot phrases with the same stems.
{{ config(per='pivot', keep='') }}

with bridges as (
    select * from {{ ref('bridges') }}
),

departures as (
    select bridges.*
    from bridges
    semi join {{ ref('pivot_sources') }} as sources on bridges.phrase_id = sources.phrase_id
    qualify row_number() over (
        partition by bridges.phrase_id order by bridges.onward_lead + bridges.onward desc, bridges.pivot_id asc
    ) <= 6
),

-- `passe` meets `password` mostly inside its best translation, `mot de passe`, and would draw paths away from that.
-- Its last letter is set aside, since the tagger may have read it as `passer`.
wholes as (
    select bridges.*
    from bridges
    anti join bridges as best
        on
            bridges.pivot_id = best.pivot_id
            and bridges.lang = best.lang
            and best.back_lead > 0.5
            and length(best.shape) > length(bridges.shape)
            and best.segments > 0.5 * bridges.segments
            and contains(lower(best.spelling), left(lower(bridges.spelling), greatest(length(bridges.spelling) - 1, 4)))
),

arrivals as (
    select * from wholes
    qualify row_number() over (
        partition by pivot_key, lang order by back_lead + back + 0.3 * onward_lead desc, phrase_id asc, pivot_id asc
    ) <= 12
)

select
    departures.lang as source_lang,
    departures.phrase_id as source_id,
    arrivals.lang as target_lang,
    arrivals.phrase_id as target_id,
    arrivals.spelling as target,
    arrivals.shape as target_shape,
    arrivals.phrase_segments as target_segments,
    departures.pivot_lang,
    departures.pivot_spelling,
    departures.pivot_words,
    departures.pivot_id as source_pivot_id,
    arrivals.pivot_id as target_pivot_id,
    {% for side, bridge in [('source', 'departures'), ('target', 'arrivals')] %}
    {% for column in ['onward', 'back', 'onward_lead', 'back_lead', 'score'] %}
    {{ bridge }}.{{ column }} as {{ side }}_{{ column }},
    {% endfor %}
    {% endfor %}
    departures.pivot_id = arrivals.pivot_id as is_exact,
    least(departures.segments, arrivals.segments) as segments,
    cast(
        1e6 * (departures.onward_lead + departures.onward)
        * (arrivals.back_lead + arrivals.back + 0.3 * arrivals.onward_lead)
        * if(departures.pivot_id = arrivals.pivot_id, 1, 0.4) as bigint
    ) as weight
from departures
inner join arrivals on departures.pivot_key = arrivals.pivot_key and departures.lang != arrivals.lang
