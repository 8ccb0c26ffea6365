-- Heads and their modifiers: two nouns, or a noun and an adjective, side by side; or two nouns with a preposition
-- or a genitive between them. `link_id` is that word, or null. A particle counts as a genitive only in a language
-- whose patterns build a noun phrase with one, as in `user's guide`: elsewhere it ties its noun to a verb.
-- One row per occurrence.
{{ config(per='shard', temporary=True) }}

with tokens as (
    select * from {{ ref('tokens') }}
),

nominals as (
    select
        segment_id,
        position,
        word_id,
        width,
        lang = {{ languages[0] | literal }} as is_a,
        if({{ is_tag('letter', 'noun') }}, 'NOUN', 'ADJ') as tag
    from tokens
    where {{ is_tag('letter', 'noun', 'modifier') }}
),

-- What a second word may follow: a noun or an adjective, or a noun and its link.
openings as (
    select
        segment_id,
        is_a,
        word_id as first_id,
        tag as first_tag,
        null as link_id,
        word_id as opening_id,
        position + 1 as next_position
    from nominals
    union all
    select
        nominals.segment_id,
        nominals.is_a,
        nominals.word_id as first_id,
        nominals.tag as first_tag,
        tokens.word_id as link_id,
        {{ extend_id('nominals.word_id', 'tokens.word_id', 'tokens.width') }} as opening_id,
        nominals.position + 2 as next_position
    from nominals
    inner join tokens
        on
            nominals.segment_id = tokens.segment_id
            and nominals.is_a = (tokens.lang = {{ languages[0] | literal }})
            and nominals.position + 1 = tokens.position
    where
        nominals.tag = 'NOUN'
        and (
            {{ is_tag('tokens.letter', 'preposition', 'empty_preposition', 'genitive') }}
            or (
                {{ is_tag('tokens.letter', 'empty_particle') }}
                and {{ particles_join_nouns('tokens.lang', languages) }}
            )
        )
)

select
    openings.segment_id,
    openings.is_a,
    openings.first_id,
    openings.first_tag,
    openings.link_id,
    nominals.word_id as second_id,
    nominals.tag as second_tag,
    {{ extend_id('openings.opening_id', 'nominals.word_id', 'nominals.width') }} as phrase_id
from openings
inner join nominals
    on
        openings.segment_id = nominals.segment_id
        and openings.is_a = nominals.is_a
        and openings.next_position = nominals.position
where nominals.tag = 'NOUN' or (openings.first_tag = 'NOUN' and openings.link_id is null)
