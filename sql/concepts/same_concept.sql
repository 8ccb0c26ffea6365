-- Links that share a term and mean the same by it. Sharing a term is not enough: `table` → `table` and
-- `table` → `tableau` are two concepts.
-- One row per ordered pair of such links.
--   reason: Why they are taken for one concept.
{{ config(keep='table') }}

with link_ends as (
    select * from {{ ref('link_ends') }}
),

sharing as (
    select
        own.link_id,
        other.link_id as other_link_id,
        case
            -- A term's usual translations into two languages go together.
            when own.partner_lang != other.partner_lang
                then case when least(own.share, other.share) > 0.5 then 'another language' end
            when not ({{ has_noun('own.partner_shape') }} and {{ has_noun('other.partner_shape') }}) then null
            when {{ are_variants('own.partner', 'other.partner') }} then 'spelling'
            -- Each must usually have this translation, or it may be a loose one.
            when least(own.partner_share, other.partner_share) <= 0.5 then null
            -- `list of values` and `value list`
            when own.partner_stems = other.partner_stems and length(own.partner_stems) > 1 then 'same words'
            -- A phrase seldom has two senses, so two of its translations are synonyms: `dialog` and `dialog box`.
            when length(own.stems) > 1 then 'one phrase'
        end as reason
    from link_ends as own
    inner join link_ends as other on own.phrase_id = other.phrase_id and own.link_id != other.link_id
),

-- An abbreviation may be defined in two ways. Its own links then go with the commoner one, unless they are rare slips.
full_forms as (
    select
        abbreviation_id,
        min_by(link_id, (-definitions, link_id)) as link_id
    from {{ ref('shortened_links') }}
    group by abbreviation_id
),

abbreviated as (
    select
        link_ends.link_id,
        min(full_forms.link_id) as other_link_id
    from link_ends
    inner join full_forms on link_ends.phrase_id = full_forms.abbreviation_id
    where link_ends.link_id != full_forms.link_id and link_ends.share > 0.2
    group by link_ends.link_id
)

select * from sharing
where reason is not null
union
select
    unnest([abbreviated.link_id, abbreviated.other_link_id]) as link_id,
    unnest([abbreviated.other_link_id, abbreviated.link_id]) as other_link_id,
    'abbreviation' as reason
from abbreviated
