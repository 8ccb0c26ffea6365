-- The concepts that the filters select, each by its leading terms, in the order asked for.
-- One row per concept.
with concepts as (
    select
        concept_id,
        {% for side, lang in [('source', source_lang), ('target', target_lang)] %}
        min_by(term, place) filter (where lang = {{ lang | literal }}) as {{ side }},
        min_by(usage, place) filter (where lang = {{ lang | literal }}) as {{ side }}_usage,
        {% endfor %}
        min_by(kind, place) filter (where lang = {{ target_lang | literal }}) as target_kind,
        max(term_chance) as term_chance,
        max(termhood) as termhood,
        min(refusal) as refusal
    from desk_terms
    group by concept_id
    {% if selection.search %}
    having bool_or({{ holds('term', selection.search) }})
    {% endif %}
),

sources as (
    select
        term,
        min(phrase_id) as phrase_id,
        sum(frequency) as frequency,
        max(words) as words
    from extraction.term_list
    where lang = {{ source_lang | literal }} and pair in {{ pairs | literal }}
    group by term
),

described as (
    select
        concepts.*,
        sources.phrase_id,
        coalesce(sources.frequency, 0) as frequency,
        coalesce(sources.words, length(string_split(concepts.source, ' '))) as words,
        case
            when concepts.refusal is not null then concepts.refusal
            when 'forbidden' in (concepts.source_usage, concepts.target_usage) then 'forbid'
            when 'proposed' in (concepts.source_usage, concepts.target_usage) then ''
            when concepts.target_kind = 'name' then 'keep'
            else 'accept'
        end as verdict
    from concepts
    left join sources on concepts.source = sources.term
),

scored as (
    select
        described.*,
        if(described.verdict in ('accept', 'keep'), 1, coalesce(entries.score, 0)) as score
    from described
    left join combined.entries as entries
        on
            described.phrase_id = entries.source_id
            and described.target = entries.target
            and entries.target_lang = {{ target_lang | literal }}
)

select
    concept_id,
    source,
    target,
    verdict
from scored
where
    frequency >= {{ selection.min_frequency | literal }}
    and words >= {{ selection.min_words | literal }}
    and score >= {{ selection.min_score | literal }}
    {% if selection.max_words %}
    and words <= {{ selection.max_words | literal }}
    {% endif %}
    {% if selection.max_score is not none %}
    and score <= {{ selection.max_score | literal }}
    {% endif %}
    {% if selection.corpus %}
    and phrase_id in (
        select term_corpora.phrase_id from extraction.term_corpora as term_corpora
        where term_corpora.corpus = {{ selection.corpus | literal }}
    )
    {% endif %}
order by {{ order }}, termhood desc nulls last, concept_id asc
