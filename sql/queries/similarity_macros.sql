-- The console's measures on two terms given as text. Alpha and beta default to the settings of the last refresh.
{% for measure in ['cosine', 'weighted_jaccard'] %}
create or replace temp macro {{ measure }}(source, target, pair) as
struct_extract(term_similarities(source, target, pair), '{{ measure }}');
{% endfor %}

create or replace temp macro cta(
    source, target, pair, alpha := {{ settings.cta.alpha }}, beta := {{ settings.cta.beta }}
) as
round(
    alpha * struct_extract(term_similarities(source, target, pair), 'cosine')
    + beta * struct_extract(term_similarities(source, target, pair), 'constituent_cosine'),
    6
);
