-- The dictionary form of each shortlisted target that has a head to inflect. It has the number of its source, unless
-- it is seldom used in that number: `selected cell` gives `cellule sélectionnée`, but `data` gives `données`.
-- One row per source term and target.
{{ config(per='pair', keep='') }}

with usual_shapes as (
    select
        source_id,
        target_id,
        max_by(shape, {{ ranking_key('votes', 'spelling, shape') }}) as shape
    from {{ ref('target_variants') }}
    where {{ builds_forms('lang', languages) }}
    group by source_id, target_id
),

usual_variants as (
    select variants.*
    from {{ ref('target_variants') }} as variants
    inner join usual_shapes
        on variants.source_id = usual_shapes.source_id and variants.target_id = usual_shapes.target_id
    where {{ broad_shape('variants.shape') }} = {{ broad_shape('usual_shapes.shape') }}
),

variants as (
    {{ with_headwords('usual_variants', ref('target_headwords'), ref('forms')) }}
),

targets as (
    select
        variants.source_id,
        variants.target_id,
        case
            when bool_or(term_forms.is_plural)
                then 3 * sum(if(variants.plural is null, 0, variants.votes)) > sum(variants.votes)
            when {{ uses_in('plural', 'variants.matching_uses') }} = 0 then false
            when {{ lives_in_plural('variants.votes', 'variants.matching_uses') }} then true
            -- Translators put it in the plural even across from a singular: `information`, `Informationen`.
            else
                {{ uses_in('plural', 'variants.matching_uses') }}
                >= 3 + 4 * {{ uses_in('singular', 'variants.matching_uses') }}
                and {{ uses_in('plural', 'variants.votes') }} > 4 * {{ uses_in('singular', 'variants.votes') }}
        end as is_plural
    from variants
    left join {{ ref('term_forms') }} as term_forms on variants.source_id = term_forms.phrase_id
    group by variants.source_id, variants.target_id
),

candidates as (
    select
        variants.*,
        targets.is_plural
    from variants
    inner join targets on variants.source_id = targets.source_id and variants.target_id = targets.target_id
)

{{ likeliest_form('candidates', 'source_id, target_id', languages) }}
