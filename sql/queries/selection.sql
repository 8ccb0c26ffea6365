-- The entries that an export or a listing asks for, the domain's terms first.
{% set source_lang, target_lang = pair %}
with chosen as (
    {{ chosen_pairs }}
),

preferred as (
    select distinct term from reviewed_terms
    where lang = {{ target_lang | literal }} and usage = 'preferred'
),

frequencies as (
    select
        phrase_id,
        sum(frequency) as frequency,
        max(words) as words
    from extraction.term_list
    where lang = {{ source_lang | literal }} and pair in {{ pairs | literal }}
    group by phrase_id
),

{% if has_examples %}
examples as (
    select
        examples.source_id,
        examples.target_id,
        if(
            segments.source_lang = {{ source_lang | literal }}, segments.source_text, segments.target_text
        ) as source_example,
        if(
            segments.source_lang = {{ source_lang | literal }}, segments.target_text, segments.source_text
        ) as target_example
    from combined.examples as examples
    inner join segments on examples.segment_id = segments.segment_id
    where examples.example_number = 1
),
{% endif %}

described as (
    select
        chosen.*,
        cast(coalesce(frequencies.frequency, 0) as bigint) as frequency,
        coalesce(frequencies.words, length(string_split(chosen.source, ' '))) as words
    from chosen
    left join frequencies on chosen.source_id = frequencies.phrase_id
    where chosen.source_lang = {{ source_lang | literal }} and chosen.target_lang = {{ target_lang | literal }}
)

select
    described.source,
    described.target,
    described.score,
    described.rank,
    described.segments,
    described.frequency,
    described.termhood,
    described.via,
    described.status,
    {% if has_examples %}
    examples.source_example,
    examples.target_example,
    {% endif %}
    described.note,
    described.verdict,
    described.term_chance
from described
{% if has_examples %}
left join examples on described.source_id = examples.source_id and described.target_id = examples.target_id
{% endif %}
where
    described.status {{ '= ' ~ selection.status | literal if selection.status else "!= 'rejected'" }}
    and described.frequency >= {{ selection.min_frequency | literal }}
    and described.words >= {{ selection.min_words | literal }}
    {% if selection.max_words %}
    and described.words <= {{ selection.max_words | literal }}
    {% endif %}
    {% if selection.min_score %}
    and described.score >= {{ selection.min_score | literal }}
    {% endif %}
    {% if selection.max_score is not none %}
    and described.score <= {{ selection.max_score | literal }}
    {% endif %}
    {% if selection.max_rank %}
    and coalesce(described.rank, 1) <= {{ selection.max_rank | literal }}
    {% endif %}
    {% if selection.search %}
    and {{ holds('described.source || chr(9) || described.target', selection.search) }}
    {% endif %}
    {% if selection.corpus %}
    and described.source_id in (
        select term_corpora.phrase_id from extraction.term_corpora as term_corpora
        where term_corpora.corpus = {{ selection.corpus | literal }}
    )
    {% endif %}
order by
    {{ "described.status = 'accepted' desc," if accepted_first }}
    {{ order }},
    {{ 'described.termhood desc nulls last,' if 'term_chance' in order }}
    described.frequency desc,
    described.source asc,
    described.status = 'accepted' desc,
    described.target in (select preferred.term from preferred) and described.status = 'accepted' desc,
    described.rank asc,
    described.target asc
