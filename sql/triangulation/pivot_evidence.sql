-- All that is known of each translation through the pivot: its paths, its rivals, how alike the two terms' context
-- vectors are, whole and by constituents, and how alike they are as words.
-- One row per source term and shortlisted target.
{{ config(per='pivot', udfs=True) }}

with pivot_shortlist as (
    select * from {{ ref('pivot_shortlist') }}
),

pivot_sources as (
    select * from {{ ref('pivot_sources') }}
),

pivot_rivals as (
    select * from {{ ref('pivot_rivals') }}
),

term_traits as (
    select * from {{ ref('term_traits') }}
),

both_ways as (
    select
        source_id,
        target_id
    from pivot_shortlist
    union
    select
        target_id as source_id,
        source_id as target_id
    from pivot_shortlist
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
    pivot_shortlist.{{ column }},
    {% endfor %}
    pivot_sources.lang as source_lang,
    pivot_sources.source,
    pivot_sources.source_shape,
    pivot_sources.source_segments,
    pivot_sources.source_is_whole,
    pivot_sources.termhood,
    pivot_sources.pivot_score,
    pivot_rivals.longer_share,
    pivot_rivals.shorter_share,
    pivot_rivals.kin_share,
    pivot_rivals.fuller_share,
    source_traits.zipf as source_zipf,
    target_traits.zipf as target_zipf,
    onward.cosine,
    onward.cta,
    onward.weighted_jaccard,
    back.cta as reverse_cta,
    {{ shape_evidence(
        'pivot_sources.source_shape', 'pivot_sources.lang', 'pivot_shortlist.target_shape', 'pivot_shortlist.target_lang', languages
    ) }},
    target_traits.term is not null as target_is_listed,
    {{ sound_likeness('pivot_sources.consonants', 'target_traits.consonants') }} as sound_likeness
from pivot_shortlist
inner join pivot_sources on pivot_shortlist.source_id = pivot_sources.phrase_id
inner join similarities as onward
    on pivot_shortlist.source_id = onward.source_id and pivot_shortlist.target_id = onward.target_id
inner join similarities as back
    on pivot_shortlist.source_id = back.target_id and pivot_shortlist.target_id = back.source_id
inner join pivot_rivals
    on pivot_shortlist.source_id = pivot_rivals.source_id and pivot_shortlist.target_id = pivot_rivals.target_id
left join term_traits as source_traits on pivot_shortlist.source_id = source_traits.phrase_id
left join term_traits as target_traits on pivot_shortlist.target_id = target_traits.phrase_id
