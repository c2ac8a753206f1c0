"""The editor's words, in English and Japanese."""

from chains.support.language import Phrases

say = Phrases(
    {
        "editor": ("Diagram of marriage chains", "結婚連鎖の図"),
        "add_family": ("Add family", "家族を追加"),
        "add_child": ("Add child", "子を追加"),
        "rename": ("Rename", "名前を変更"),
        "name": ("Name", "名前"),
        "M": ("Son", "息子"),
        "F": ("Daughter", "娘"),
        "no_sex": ("Not stated", "指定しない"),
        "remove": ("Remove", "削除"),
        "undo": ("Undo", "元に戻す"),
        "redo": ("Redo", "やり直す"),
        "tidy": ("Tidy", "整列"),
        "open": ("Open", "開く"),
        "save": ("Save", "保存"),
        "picture": ("Download picture", "画像を保存"),
        "copy": ("Copy code", "コードをコピー"),
        "restore": ("Restore", "復元"),
        "dismiss": ("No, thanks", "復元しない"),
        "show": ("What to show", "表示する内容"),
        "homes": ("Show who lives with whom", "誰と同居するかを表示"),
        "fractions": ("Show the paper's fractions", "論文の分数を表示"),
        "nothing": ("Show the families only", "家族だけを表示"),
        "preference": ("Parents' preference", "親の選好"),
        "equal": ("No preference", "選好なし"),
        "eldest_son": ("Prefer the eldest son", "長男を優先"),
        "sons": ("Prefer sons", "息子を優先"),
        "daughters": ("Prefer daughters", "娘を優先"),
        "start": (
            "Click two children to marry or part them. Click anyone and type to name them.",
            "子を2人クリックすると結婚・離婚します。ダブルクリックで名前を変更できます。",
        ),
        "parent chosen": (
            "{name}: type a name, add a child, or remove these parents.",
            "{name}：名前の変更、子の追加、削除ができます。",
        ),
        "child chosen": (
            "{name}: type a name, choose son or daughter, or click to begin a marriage.",
            "{name}：名前の変更や性別の指定ができます。結婚させるにはクリックします。",
        ),
        "courting": (
            "{name}: click another child to marry or part them, or type a name.",
            "{name}：相手の子をクリックすると結婚・離婚します。名前の変更や性別の指定もできます。",
        ),
        "choose first": ("First click whom that is for.", "先に対象をクリックしてください。"),
        "nothing to undo": ("There is nothing to undo.", "元に戻す操作がありません。"),
        "nothing to redo": ("There is nothing to redo.", "やり直す操作がありません。"),
        "last one": (
            "The diagram cannot be empty. Add another family first.",
            "図を空にはできません。先に別の家族を追加してください。",
        ),
        "name taken": (
            "Someone is called {name} already. Add an initial or a place to tell them apart.",
            "{name}という名前はすでに使われています。区別できる名前にしてください。",
        ),
        "already married": (
            "{name} is married to {other}. Click those two to part them first.",
            "{name}は{other}と結婚しています。先にその2人をクリックして離婚させます。",
        ),
        "married": ("{name} and {other} are now married.", "{name}と{other}が結婚しました。"),
        "parted": ("{name} and {other} are now parted.", "{name}と{other}が離婚しました。"),
        "no code": (
            "Only a file keeps all of this population. Press Save, and then run:",
            "この家族の全体はファイルにしか残せません。「保存」を押してから次を実行します：",
        ),
        "people": (
            "{names} ({n} {n:child|children}, {married} married)",
            "{names}（子{n}人、うち既婚{married}人）",
        ),
        "siblings": ("{name} and {other} are siblings.", "{name}と{other}はきょうだいです。"),
        "cannot open": (
            "{name} is not a saved population. For a genealogy, use mc.editor(mc.read(...)).",
            "{name}は保存した家族のファイルではありません。系図はmc.editor(mc.read(...))で開きます。",
        ),
        "too large": (
            "That file is too large for the editor.",
            "このファイルは大きすぎて開けません。",
        ),
        "copied": ("The code is copied.", "コードをコピーしました。"),
        "no answer": (
            "Python is busy, or was restarted. Save still works; after a restart, run the cell "
            "again and press Restore.",
            "Pythonが実行中か、再起動されました。保存はできます。"
            "再起動の後は、セルを再実行して「復元」を押してください。",
        ),
        "offer": ("Earlier work in this tab", "このタブでの以前の作業"),
        "still": (
            "To edit this again, run the code below, and then mc.editor(pop).",
            "再び編集するには、下のコードに続けてmc.editor(pop)を実行します。",
        ),
        "no sexes": (
            "Mark some sons and daughters for the preference to matter.",
            "息子や娘を指定すると選好が働きます。",
        ),
        "at best": (
            "Sets of parents who can live with a child: at best {housed} of {parents}, as a couple "
            "takes in only one set.",
            "子夫婦は親1組とだけ同居できるため、親{parents}組のうち最大{housed}組が子と同居できます。",
        ),
        "alone here": ("Alone here: {names}.", "この図で同居できない親：{names}。"),
        "on average": (
            "Here nobody is assigned: rival parents share each couple in proportion to their "
            "pulls. Each parent's shares, capped at 1, average {net}, the mean net rate.",
            "ここでは同居先を決めず、競合する親が引く力に比例して子夫婦を分け合います。"
            "取り分の合計（上限1）の平均、つまり親の平均純同居可能率は{net}です。",
        ),
        "point": ("Point at a number for its working.", "数字を指すと計算過程が表示されます。"),
        "chain": ("G = {g} for {names}", "G = {g}（{names}）"),
    }
)
