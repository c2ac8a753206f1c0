"""The editor's words, in English and Japanese."""

from chains.support.language import Phrases

say = Phrases(
    {
        "add_family": ("Add family", "家族を追加"),
        "add_child": ("Add child", "子を追加"),
        "remove": ("Remove", "削除"),
        "M": ("Son", "息子"),
        "F": ("Daughter", "娘"),
        "no_sex": ("No sex", "性別なし"),
        "undo": ("Undo", "元に戻す"),
        "preference": ("Parents' preference", "親の選好"),
        "equal": ("No preference", "選好なし"),
        "eldest_son": ("Prefer the eldest son", "長男を優先"),
        "sons": ("Prefer sons", "息子を優先"),
        "daughters": ("Prefer daughters", "娘を優先"),
        "start": (
            "Click two children to marry or part them, or a parent to add a child.",
            "子を2人クリックすると結婚・離婚します。親を選ぶと子を追加できます。",
        ),
        "parent chosen": (
            "{name}: add a child, or remove this parent.",
            "{name}：子の追加か、削除ができます。",
        ),
        "child chosen": (
            "{name}: click another child, or set a sex.",
            "{name}：相手の子をクリックするか、性別を選びます。",
        ),
        "choose first": ("First click whom that is for.", "先に対象をクリックしてください。"),
        "nothing to undo": ("There is nothing to undo.", "元に戻す操作がありません。"),
        "already married": (
            "{name} is married to {spouse}. Click those two to part them first.",
            "{name}は{spouse}と結婚しています。先にその2人をクリックして離婚させます。",
        ),
        "siblings": ("{name} and {other} are siblings.", "{name}と{other}はきょうだいです。"),
        "no sexes": (
            "Set some sexes for the preference to matter.",
            "性別を設定すると選好が働きます。",
        ),
        "point": ("Point at a number to see its working.", "数字を指すと計算過程が表示されます。"),
        "summary": (
            "The best assignment houses {housed} of {parents}. Parents' mean net rate is {net}.",
            "最適な割当では親{parents}組のうち{housed}組が同居。親の平均純同居可能率は{net}。",
        ),
    }
)
