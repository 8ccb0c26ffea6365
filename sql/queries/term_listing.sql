-- The terms of one language, highest first by one measure. With `pairs`, they are counted in those corpora alone.
with
{% if pairs %}
own as (
    select
        phrase_id,
        cast(sum(frequency) as bigint) as frequency
    from extraction.term_list
    where pair in {{ pairs | literal }}
    group by phrase_id
),
{% endif %}

counted as (
    {% if pairs %}
    select terms.* replace (own.frequency as frequency)
    from terms
    inner join own on terms.phrase_id = own.phrase_id
    {% else %}
    select * from terms
    {% endif %}
)

select
    term,
    pattern,
    words,
    frequency,
    termhood,
    log_likelihood,
    pmi,
    chi_square,
    {{ 'term_chance' if has_term_chances else 'null as term_chance' }}
from counted
where
    lang = {{ lang | literal }}
    and words >= {{ min_words | literal }}
    and frequency >= {{ min_frequency | literal }}
    {% if max_words %}
    and words <= {{ max_words | literal }}
    {% endif %}
    {% if search %}
    and {{ holds('term', search) }}
    {% endif %}
order by {{ order }}, term asc
