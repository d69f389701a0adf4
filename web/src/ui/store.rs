//! Holds the page's state outside Yew's tree. Each component follows the part that it shows, so a step draws the view
//! and not the whole app.

use crate::platform::drawing::finish_drawing_soon;
use crate::state::page::{Command, Page};
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use yew::html::ImplicitClone;
use yew::prelude::*;

type Follower = dyn Fn(&Page);

#[derive(Clone)]
pub struct Store {
    page: Rc<RefCell<Page>>,
    followers: Rc<RefCell<Vec<Weak<Follower>>>>,
}

impl PartialEq for Store {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.page, &other.page)
    }
}

impl ImplicitClone for Store {}

/// For a component that follows the store by itself.
#[derive(Properties, PartialEq)]
pub struct StoreProps {
    pub store: Store,
    pub send: Callback<Command>,
}

impl Store {
    pub fn new(page: Page) -> Self {
        Self { page: Rc::new(RefCell::new(page)), followers: Rc::default() }
    }

    /// As it is now. To draw from it, use [`use_selected`] or [`use_page`].
    pub fn page(&self) -> Page {
        self.page.borrow().clone()
    }

    pub fn apply(&self, command: Command) {
        self.page.borrow_mut().apply(command);
        let page = self.page.borrow();
        self.followers.borrow_mut().retain(|follower| follower.upgrade().map(|follow| follow(&page)).is_some());
        finish_drawing_soon();
    }
}

/// A part of the page's state. The component is drawn again only when that part differs.
#[hook]
pub fn use_selected<T>(store: &Store, select: fn(&Page) -> T) -> T
where
    T: Clone + PartialEq + 'static,
{
    let redraw = use_force_update();
    let following = use_memo(store.clone(), move |store| {
        let selected = Rc::new(RefCell::new(select(&store.page.borrow())));
        let known = selected.clone();
        let follower: Rc<Follower> = Rc::new(move |page| {
            let now = select(page);
            if now != *known.borrow() {
                known.replace(now);
                redraw.force_update();
            }
        });
        store.followers.borrow_mut().push(Rc::downgrade(&follower));
        // The store forgets the follower once the component has dropped it.
        (selected, follower)
    });
    following.0.borrow().clone()
}

/// All of the state, and so a new drawing at every step.
#[hook]
pub fn use_page(store: &Store) -> Page {
    use_selected(store, Page::clone)
}
