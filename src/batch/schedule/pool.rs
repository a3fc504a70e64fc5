//! Runs the jobs on a rayon pool. A thread that finds none returns to rayon, and is called again when there are some.

use std::{
    sync::{Arc, Mutex, PoisonError},
    thread,
};

use rayon::{Scope, ThreadPool, ThreadPoolBuilder};

use super::{
    agenda::LISTINGS_PER_JOB,
    order::{Job, Order},
    outbox::Post,
    pending::Pending,
    serial::{Part, SerialTime},
    visitor::{Delivery, Visitor},
};
use crate::batch::{
    Change, File, Notice, Report, explain,
    lexing::FileLexer,
    paths::name_of,
    plan::Plan,
    repeats::WithoutRepeats,
    report::Ledger,
    roots::{self, Root},
    source::{Found, Handle, Repositories, Walk, What},
    system::{blocks_read, descriptor_limit, lock},
};

const MAX_THREADS: usize = 512;
/// A directory, a file in it, an open tarball, and a file of Git's.
const DESCRIPTORS_PER_THREAD: usize = 4;
/// For the standard streams, the output and the caller.
const RESERVED_DESCRIPTORS: usize = 16;
/// Fewer paths are looked up sooner than threads wake.
const MANY_PATHS: usize = 64;

type NewVisitor<'n, 'v> = dyn Fn() -> Box<dyn Visitor<'v> + 'v> + Sync + 'n;

/// What is delivered in order.
enum Item<'v> {
    Sent(Delivery<'v>),
    /// With the index of its root, as the others are.
    Notice(usize, Box<Notice>),
    /// The name of a file that has changed.
    Change(usize, String),
    /// All of the root with this index has gone before.
    End(usize),
}

/// A job, while it is at something of one root.
struct Posting<'j, 'o, 'a, 'v> {
    job: &'j mut Job<'o, 'a, Item<'v>>,
    root: usize,
}

impl<'v> Post<Delivery<'v>> for Posting<'_, '_, '_, 'v> {
    fn post(&mut self, bytes: usize, delivery: Delivery<'v>) {
        self.job.send(bytes, Item::Sent(delivery));
    }

    fn notice(&mut self, notice: Notice) {
        let bytes = size_of::<Notice>() + notice.path().as_os_str().len() + notice.message().len();
        self.job.send(bytes, Item::Notice(self.root, Box::new(notice)));
    }

    fn is_closed(&self) -> bool {
        self.job.is_closed()
    }
}

/// What one thread keeps from job to job.
#[derive(Default)]
struct Worker<'a, 'v> {
    handle: Handle,
    /// How much this thread had read from a disk when its last job began.
    blocks_read: Option<u64>,
    /// Made for the thread's first file.
    lexing: Option<(FileLexer<'a>, Box<dyn Visitor<'v> + 'v>)>,
}

struct Crew<'a, 'r, 'v> {
    plan: &'a Plan,
    walk: &'a Walk<'a>,
    order: &'a Order<'r, Item<'v>>,
    new_visitor: &'a NewVisitor<'a, 'v>,
    workers: Vec<Mutex<Worker<'a, 'v>>>,
}

pub(super) fn run(
    plan: &Plan,
    new_visitor: &NewVisitor<'_, '_>,
    receive_notice: &(dyn Fn(Notice) -> bool + Sync),
    mut receive_report: Option<&mut (dyn FnMut(Report) -> bool + Send + '_)>,
) {
    let time = SerialTime::new();
    let ((pool, walk, roots), mut ledger) = (prepare(plan, receive_report.is_some()), Ledger::default());
    let mut receive = |item| match item {
        Item::Sent(deliver) => deliver(),
        Item::Notice(root, notice) => {
            if walk.reports {
                ledger.add_notice(root, &notice);
            }
            receive_notice(*notice)
        }
        Item::Change(root, name) => {
            ledger.add_change(root, name);
            true
        }
        Item::End(root) => {
            explain::remarks(plan, &walk, root).into_iter().all(receive_notice)
                && receive_report.as_mut().is_none_or(|receive| receive(ledger.close(root, plan, &walk)))
        }
    };
    let order = Order::new(roots, walk.threads, &mut receive, &time);
    let workers = (0..walk.threads).map(|_| Mutex::new(Worker::default())).collect();
    let crew = Crew { plan, walk: &walk, order: &order, new_visitor, workers };
    time.measure(Part::Jobs, || match &pool {
        Some(pool) => pool.scope(|scope| crew.answer_call(scope)),
        None => crew.work(&mut lock(&crew.workers[0]), &|_| ()),
    });
    let workers = crew.workers.into_iter().map(|worker| worker.into_inner().unwrap_or_else(PoisonError::into_inner));
    workers.filter_map(|worker| worker.lexing).for_each(|(_, visitor)| visitor.finish());
    time.report();
}

fn prepare(plan: &Plan, reports: bool) -> (Option<ThreadPool>, Walk<'_>, Vec<Found>) {
    let early_pool = (plan.paths.len() >= MANY_PATHS).then(|| start_pool(plan)).flatten();
    let repositories = Arc::new(Repositories::new(&plan.revisions));
    let roots = match &early_pool {
        Some(pool) => pool.install(|| roots::resolve(plan, &repositories, true)),
        None => roots::resolve(plan, &repositories, false),
    };
    let has_several_files = roots.len() > 1 || roots.iter().any(Root::is_tree);
    let pool = early_pool.or_else(|| has_several_files.then(|| start_pool(plan))?);
    let may_repeat = plan.filter.follow && !plan.revisions.are_read() || roots::overlap(&roots);
    let walk =
        Walk::new(plan, repositories, pool.as_ref().map_or(1, ThreadPool::current_num_threads), may_repeat, reports);
    let roots = roots::begin(roots, &walk);
    let roots =
        if may_repeat { vec![WithoutRepeats::over(roots.collect())] } else { roots.map(|(root, _)| root).collect() };
    (pool, walk, roots)
}

/// A pool, unless there is one thread or the system gives none. It has no more threads than can have files open.
fn start_pool(plan: &Plan) -> Option<ThreadPool> {
    let wanted = if plan.threads == 0 { thread::available_parallelism().ok()?.get() } else { plan.threads };
    let affordable = descriptor_limit().saturating_sub(RESERVED_DESCRIPTORS) / DESCRIPTORS_PER_THREAD;
    let threads = wanted.min(affordable).min(MAX_THREADS);
    (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build().ok())?
}

/// Lists `sources` depth first up to the first files, and gives all that is then left.
fn list(sources: Vec<Found>, walk: &Walk<'_>, handle: &mut Handle, has_idle_threads: &dyn Fn() -> bool) -> Pending {
    let mut pending = Pending::default();
    pending.prepend(sources);
    for _ in 0..LISTINGS_PER_JOB {
        let Some(source) = pending.pop() else { break };
        pending.prepend(source.list(walk, handle));
        if !pending.starts_with_source() || pending.has_several() && has_idle_threads() {
            break;
        }
    }
    pending
}

impl Worker<'_, '_> {
    /// If the last job had to wait for a disk, lets the disk fetch this job's files all at once.
    fn read_ahead(&mut self, files: &[Found]) {
        if files.len() < 2 {
            return;
        }
        let now = blocks_read();
        if self.blocks_read.replace(now).is_some_and(|before| before != now) {
            for found in files {
                if let What::File(content) = &found.what {
                    content.announce(&found.path, &mut self.handle);
                }
            }
        }
    }
}

impl<'a, 'v> Crew<'a, '_, 'v> {
    fn answer_call<'s>(&'s self, scope: &Scope<'s>) {
        // The worker is in use if this thread only waits, within a job, for other work of rayon's.
        match self.workers[rayon::current_thread_index().unwrap_or(0)].try_lock() {
            Ok(mut worker) => {
                self.work(&mut worker, &|count| (0..count).for_each(|_| scope.spawn(|scope| self.answer_call(scope))));
            }
            Err(_) => self.order.decline(),
        }
    }

    fn work(&self, worker: &mut Worker<'a, 'v>, call_threads: &dyn Fn(usize)) {
        let mut taken = Vec::new();
        while let Some((mut job, called)) = self.order.begin(&mut taken) {
            call_threads(called);
            if taken.first().is_some_and(Found::is_source) {
                let sources = taken.split_off(0);
                let mut rest = list(sources, self.walk, &mut worker.handle, &|| self.order.has_idle_threads());
                rest.take_alike(false, job.files, &mut taken);
                if !(rest.is_empty() && taken.is_empty()) {
                    call_threads(job.hand_back(rest));
                }
            }
            worker.read_ahead(&taken);
            for found in taken.drain(..).take_while(|_| !self.order.is_closed()) {
                self.process(found, worker, &mut job);
            }
            job.end();
        }
    }

    fn process(&self, found: Found, worker: &mut Worker<'a, 'v>, job: &mut Job<'_, '_, Item<'v>>) {
        let (Found { path, root, what, .. }, outcome) = (&found, &self.walk.outcomes[found.root]);
        let posting = &mut Posting { job, root: *root };
        let content = match what {
            What::File(content) => content,
            What::Notice(notice) => return posting.notice((**notice).clone()),
            What::End => return posting.job.send(0, Item::End(*root)),
            What::Source(_) => unreachable!("a job lists its sources first"),
        };
        if self.walk.reports && outcome.gives_changes() {
            posting.job.send(path.as_os_str().len(), Item::Change(*root, name_of(path).into()));
        }
        let (lexer, visitor) = worker.lexing.get_or_insert_with(|| (FileLexer::new(self.plan), (self.new_visitor)()));
        let visit = &mut |file: &File<'_>| {
            if self.walk.reports && file.change() != Some(Change::Deleted) {
                outcome.note_file();
            }
            visitor.visit(file, posting);
        };
        let origin = (&*self.plan.paths[*root], outcome.commit());
        if let Err(notice) = lexer.lex(path, origin, &**content, &mut worker.handle, visit) {
            posting.notice(notice);
        }
    }
}
