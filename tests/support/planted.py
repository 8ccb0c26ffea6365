"""Small parallel corpora made of known terms in known sentence frames, so that the right lexicon is known too."""

import random

LANGUAGES = ("en", "fr", "es", "ko", "zh")
_TERMS = """
page break | saut de page | salto de página | 페이지 나누기 | 分页符
toolbar | barre d'outils | barra de herramientas | 도구 모음 | 工具栏
dialog box | boîte de dialogue | cuadro de diálogo | 대화 상자 | 对话框
data source | source de données | fuente de datos | 데이터 원본 | 数据源
file name | nom de fichier | nombre de archivo | 파일 이름 | 文件名
background color | couleur de fond | color de fondo | 배경 색상 | 背景颜色
vertical line | ligne verticale | línea vertical | 세로 선 | 垂直线
password | mot de passe | contraseña | 암호 | 密码
printer | imprimante | impresora | 프린터 | 打印机
window | fenêtre | ventana | 창문 | 窗口
page | page | página | 페이지 | 页面
file | fichier | archivo | 파일 | 文件
color | couleur | color | 색상 | 颜色
line | ligne | línea | 선 | 线条
image | image | imagen | 그림 | 图像
keyboard | clavier | teclado | 키보드 | 键盘
formula | formule | fórmula | 수식 | 公式
chart | diagramme | gráfico | 차트 | 图表
"""
_FRAMES = """
Select the {0} and the {1}. | Sélectionnez un {0} et un {1}. | Seleccione un {0} y un {1}. | {0}과 {1}을 선택합니다. | 请选择{0}和{1}。
The {0} contains a {1}. | Un {0} contient un {1}. | Un {0} contiene un {1}. | {0}에는 {1}이 있습니다. | {0}包含一个{1}。
You can delete the {0}. | Vous pouvez supprimer un {0}. | Puede eliminar un {0}. | {0}을 삭제할 수 있습니다. | 您可以删除{0}。
If the {0} is missing, check the {1}. | Si un {0} manque, vérifiez un {1}. | Si falta un {0}, compruebe un {1}. | {0}이 없으면 {1}을 확인합니다. | 如果没有{0}，请检查{1}。
The {0} is shown with the {1}. | Un {0} est affiché avec un {1}. | Un {0} se muestra con un {1}. | {0}이 {1}과 함께 표시됩니다. | {0}会与{1}一起显示。
We never change a {0}. | Nous ne modifions jamais un {0}. | Nunca cambiamos un {0}. | {0}은 절대 변경하지 않습니다. | 我们从不更改{0}。
"""  # noqa: E501 (a table: one sentence a line, in every language)


def _table(text):
    return [dict(zip(LANGUAGES, line.split(" | "), strict=True)) for line in text.strip().splitlines()]


TERMS, FRAMES = _table(_TERMS), _table(_FRAMES)


def truth(source_lang, target_lang):
    return {term[source_lang]: term[target_lang] for term in TERMS}


def sentences(first, second, count=260, seed=1):
    """`count` distinct pairs of sentences."""
    chance, found = random.Random(seed), {}
    while len(found) < count:
        frame, terms = chance.choice(FRAMES), chance.sample(TERMS, 2)
        found[tuple(frame[lang].format(*(term[lang] for term in terms)) for lang in (first, second))] = None
    return list(found)


def write_tsv(path, pairs):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"{first}\t{second}\n" for first, second in pairs), encoding="utf-8")
    return path
