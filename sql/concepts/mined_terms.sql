-- The terms of the chosen concepts, before review. An abbreviation goes with each link of its full form.
-- One row per link and term.
--   kind: abbreviation or name; null for any other term.
{{ config(keep='table') }}

with ends as (
    select
        chosen.concept_id,
        link_ends.link_id,
        link_ends.pair,
        link_ends.lang,
        link_ends.phrase_id,
        link_ends.term,
        link_ends.partner_lang,
        link_ends.partner_id,
        link_ends.uses,
        if(examples.source_lang = link_ends.lang, examples.source_text, examples.target_text) as example,
        {{ part_of_speech('link_ends.shape') }} as part_of_speech,
        case when chosen.is_name then 'name' end as kind,
        chosen.source_id,
        chosen.strength,
        chosen.termhood
    from {{ ref('link_ends') }} as link_ends
    inner join {{ ref('concept_ids') }} as concept_ids on link_ends.link_id = concept_ids.link_id
    inner join {{ ref('chosen_concepts') }} as chosen on concept_ids.concept_id = chosen.concept_id
    left join {{ ref('kept_pairs') }} as examples on link_ends.example_id = examples.segment_id
),

short_forms as (
    select
        ends.* replace (
            shortened.abbreviation_id as phrase_id,
            shortened.abbreviation as term,
            shortened.definitions as uses,
            null as example,
            'abbreviation' as kind
        )
    from ends
    inner join {{ ref('shortened_links') }} as shortened
        on ends.link_id = shortened.link_id and ends.phrase_id = shortened.phrase_id
)

select
    ends.* replace (
        if(
            (ends.concept_id, ends.phrase_id) in (select (short.concept_id, short.phrase_id) from short_forms as short),
            'abbreviation',
            ends.kind
        ) as kind
    )
from ends
union all
select short_forms.*
from short_forms
anti join ends on short_forms.concept_id = ends.concept_id and short_forms.phrase_id = ends.phrase_id
order by concept_id
