//! The page's tabs, and the papers' examples.

use zigzag_families::{Examples, FAMILIES};

use crate::{Link, Page, State};

/// A place to go from the top of the page.
#[derive(Clone, Copy, Debug)]
pub struct NavigationTab {
    /// Its label.
    pub name: &'static str,
    /// What it opens.
    pub link: &'static str,
    /// The papers' examples that belong under it.
    pub examples: &'static [Examples],
    page: Page,
}

impl NavigationTab {
    /// The names and links of the codes under it that a typed table can start from.
    pub fn starts(&self) -> Vec<(&'static str, &'static str)> {
        let family = FAMILIES.iter().find(|about| about.tab == self.link);
        family.map_or(Vec::new(), |about| match about.typed {
            Some(_) => {
                let examples = about.examples.iter().flat_map(|(_, examples)| *examples).copied();
                examples.filter(|(_, link)| !link.contains("method=manual")).collect()
            }
            None => Some((self.name, self.link))
                .filter(|(_, link)| State::open(link).is_ok_and(|state| state.fits_a_table()))
                .into_iter()
                .collect(),
        })
    }

    /// Whether a link belongs under it.
    pub fn holds(&self, link: &Link) -> bool {
        link.subject.page == self.page && (self.page != Page::Lab || link.subject.about().tab == self.link)
    }
}

/// A tab for each family, and then for the other pages.
pub fn tabs() -> Vec<NavigationTab> {
    let mut tabs: Vec<NavigationTab> = FAMILIES
        .iter()
        .map(|about| NavigationTab { name: about.name, link: about.tab, examples: about.examples, page: Page::Lab })
        .collect();
    tabs.dedup_by_key(|tab| tab.link);
    tabs.push(NavigationTab {
        name: "Compare",
        link: "v=2&page=compare&k=6&r=3&lost=0",
        examples: &[],
        page: Page::Compare,
    });
    tabs.push(NavigationTab { name: "Your file", link: "v=2&page=file&k=4&r=2", examples: &[], page: Page::File });
    tabs
}

/// Headings, each with its examples' names and links.
pub fn gallery() -> impl Iterator<Item = &'static Examples> {
    FAMILIES.iter().flat_map(|about| about.examples)
}
