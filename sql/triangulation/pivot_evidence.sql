-- All that is known of each translation through the pivot: its paths, its rivals, how alike the two terms' context
-- vectors are, whole and by constituents, and how alike they are as words.
-- One row per source term and shortlisted target.
{{ config(per='pivot', udfs=True) }}

with shortlist as (
    select * from {{ ref('pivot_shortlist') }}
),

sources as (
    select * from {{ ref('pivot_sources') }}
),

rivals as (
    select * from {{ ref('pivot_rivals') }}
),

traits as (
    select * from {{ ref('term_traits') }}
),

both_ways as (
    select
        source_id,
        target_id
    from shortlist
    union
    select
        target_id as source_id,
        source_id as target_id
    from shortlist
),

similarities as (
    {{ pair_similarities(
        'both_ways', ref('context_vectors'), ref('constituents'), settings.cta.alpha, settings.cta.beta
    ) }}
)

select
    {% for column in [
        'source_id', 'target_id', 'target_lang', 'target', 'target_shape', 'target_segments', 'target_score',
        'pivot_lang', 'pivot_words', 'segments', 'share', 'exact_paths', 'surest_path',
    ] + path_sums | list %}
    shortlist.{{ column }},
    {% endfor %}
    sources.lang as source_lang,
    sources.source,
    sources.source_shape,
    sources.source_segments,
    sources.source_is_whole,
    sources.termhood,
    sources.pivot_score,
    rivals.longer_share,
    rivals.shorter_share,
    rivals.kin_share,
    rivals.fuller_share,
    source_traits.zipf as source_zipf,
    target_traits.zipf as target_zipf,
    onward.cosine,
    onward.cta,
    onward.weighted_jaccard,
    back.cta as reverse_cta,
    {{ shape_evidence(
        'sources.source_shape', 'sources.lang', 'shortlist.target_shape', 'shortlist.target_lang', languages
    ) }},
    target_traits.term is not null as target_is_listed,
    {{ sound_likeness('sources.consonants', 'target_traits.consonants') }} as sound_likeness
from shortlist
inner join sources on shortlist.source_id = sources.phrase_id
inner join similarities as onward on shortlist.source_id = onward.source_id and shortlist.target_id = onward.target_id
inner join similarities as back on shortlist.source_id = back.target_id and shortlist.target_id = back.source_id
inner join rivals on shortlist.source_id = rivals.source_id and shortlist.target_id = rivals.target_id
left join traits as source_traits on shortlist.source_id = source_traits.phrase_id
left join traits as target_traits on shortlist.target_id = target_traits.phrase_id
