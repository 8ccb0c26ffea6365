-- The confident pairs that concepts are made of, each once, in the direction in which its corpus was written.
-- One row per pair of terms that a corpus gives.
--   example_id: The segment of its clearest use.
--   uses: The source's segments that count for this target.
--   source_stems: The stems of the source's content words, in alphabetical order.
{{ config(unique=['link_id']) }}

{% if built('direct_entries') %}
with sure as (
    select * from (
        select
            *,
            cast(null as varchar) as via
        from {{ ref('direct_entries') }}
    ) as direct_entries
    where
        {{ is_confident(settings.glossary) }}
        and pair || ' ' || source_lang in {{ source_languages.items() | map('join', ' ') | list | literal }}
),

-- Two sources with one translation, of which one holds the other. The shorter is only a piece if it hardly stands
-- outside the longer. The longer has stray words if it is a rare way to go on from a phrase: `foreign entity means`.
-- A rare phrase that gets the one-word translation of one of its words has lost the rest: `remote server` → `Server`.
nested as (
    select
        nesting.pair,
        longer.target_id,
        case
            when nesting.outer_frequency >= 0.9 * nesting.inner_frequency then nesting.inner_id
            when length(shorter.source_shape) > 1 and longer.uses < 0.5 * shorter.uses then nesting.outer_id
            when length(longer.target_shape) = 1 and longer.uses < 0.2 * shorter.uses then nesting.outer_id
        end as stray_id
    from {{ ref('nested_sources') }} as nesting
    inner join sure as longer on nesting.pair = longer.pair and nesting.outer_id = longer.source_id
    inner join sure as shorter
        on nesting.pair = shorter.pair and nesting.inner_id = shorter.source_id and longer.target_id = shorter.target_id
),

rivals as (
    select
        sure.*,
        max(sure.uses) over translation as most_uses,
        min_by(sure.source, (-sure.uses, sure.source)) over translation as usual_source
    from sure
    anti join nested
        on sure.pair = nested.pair and sure.source_id = nested.stray_id and sure.target_id = nested.target_id
    window translation as (partition by sure.pair, sure.target_id)
),

-- A wording that stands once or twice beside an established one is as often a slip as a synonym.
confident as (
    select * from rivals
    where uses >= 3 or most_uses < 3 or {{ are_variants('source', 'usual_source') }}
),

stems as (
    select
        pair,
        lang,
        lemma,
        min(stem) as stem
    from {{ ref('words') }}
    where {{ is_content('letter') }}
    group by pair, lang, lemma
),

lemmas as (
    {% for side in ['source', 'target'] %}
    select
        pair,
        {{ side }}_lang as lang,
        {{ side }}_id as phrase_id,
        unnest(string_split(replace({{ side }}_lemma, '-', ' '), ' ')) as lemma
    from confident
    {{ 'union' if loop.first }}
    {% endfor %}
),

phrase_stems as (
    select
        lemmas.pair,
        lemmas.phrase_id,
        list_sort(list(distinct stems.stem)) as stems
    from lemmas
    inner join stems on lemmas.pair = stems.pair and lemmas.lang = stems.lang and lemmas.lemma = stems.lemma
    group by lemmas.pair, lemmas.phrase_id
),

examples as (
    select * from {{ ref('examples') }}
    where example_number = 1
)

select
    hash(confident.source_id, confident.target_id) as link_id,
    confident.pair,
    {% for side, other in [('source', 'target'), ('target', 'source')] %}
    confident.{{ side }}_lang,
    confident.{{ side }}_id,
    confident.{{ side }},
    confident.{{ side }}_shape,
    confident.{{ side }}_segments,
    coalesce({{ side }}_stems.stems, []) as {{ side }}_stems,
    {% endfor %}
    examples.segment_id as example_id,
    confident.uses,
    confident.termhood
from confident
{% for side in ['source', 'target'] %}
left join phrase_stems as {{ side }}_stems
    on confident.pair = {{ side }}_stems.pair and confident.{{ side }}_id = {{ side }}_stems.phrase_id
{% endfor %}
left join examples on confident.source_id = examples.source_id and confident.target_id = examples.target_id
{% else %}
{{ no_rows({
    'link_id': 'ubigint', 'pair': 'varchar', 'uses': 'bigint', 'termhood': 'double',
    'source_lang': 'varchar', 'source_id': 'bigint', 'source': 'varchar', 'source_shape': 'varchar',
    'source_segments': 'bigint', 'source_stems': 'varchar[]',
    'target_lang': 'varchar', 'target_id': 'bigint', 'target': 'varchar', 'target_shape': 'varchar',
    'target_segments': 'bigint', 'target_stems': 'varchar[]', 'example_id': 'bigint',
}) }}
{% endif %}
