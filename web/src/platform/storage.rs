//! What the app keeps in `localStorage`, as docs/editing.md describes. The page works without, and says so.

use crate::platform::host::host;
use crate::platform::notices::tell;
use gloo::utils::window;
use web_sys::Storage;

/// One key and its value.
pub struct Stored {
    /// Another format gets another key, so that no release misreads or overwrites what another stored.
    pub key: &'static str,
    pub is_sound: fn(&str) -> bool,
    /// What the user is told of a value that is not sound, unless it is not worth a word.
    pub on_damage: Option<&'static str>,
}

/// A sandboxed frame has none, and a figure in someone else's page takes none.
fn storage() -> Option<Storage> {
    if host().is_figure() { None } else { window().local_storage().ok()? }
}

impl Stored {
    /// Empty where there is none. A damaged value comes as it is, for what can still be made of it.
    pub fn read(&self) -> String {
        self.inspect().0
    }

    /// The value, and whether it is damaged.
    fn inspect(&self) -> (String, bool) {
        let value = storage().and_then(|storage| storage.get_item(self.key).ok()?).unwrap_or_default();
        let is_damaged = !value.is_empty() && !(self.is_sound)(&value);
        if let Some(words) = self.on_damage.filter(|_| is_damaged) {
            tell(self.key, words, vec![value[..].into()]);
        }
        (value, is_damaged)
    }

    /// Reads afresh, since another tab may have written. A damaged value is first backed up, or else stays.
    /// `None` where the store is full or forbidden.
    pub fn update(&self, change: &dyn Fn(&str) -> String) -> Option<()> {
        let storage = storage()?;
        let (old, is_damaged) = self.inspect();
        if is_damaged {
            let is_free = |key: &String| storage.get_item(key).ok().flatten().is_none_or(|kept| kept == old);
            let aside = (1_usize..).map(|number| format!("{}.damaged.{number}", self.key)).find(is_free)?;
            storage.set_item(&aside, &old).ok()?;
        }
        storage.set_item(self.key, &change(&old)).ok()
    }
}
