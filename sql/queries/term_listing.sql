-- The terms of one language, highest first by one measure.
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
from terms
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
