use crate::Folder;

#[test]
fn completions_and_the_manual_know_the_options_of_subcommands() {
    let folder = Folder::with(&[]);
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(folder.ok(&format!("generate completions {shell}")).contains("skip-existing"), "{shell}");
    }
    let manual = folder.ok("generate man");
    assert_eq!(manual.matches("\n.TH fibula 1").count(), 1);
    assert!(manual.contains(".SH \"FIBULA EDIT\"") && manual.contains(r"\-\-skip\-existing"));
}
