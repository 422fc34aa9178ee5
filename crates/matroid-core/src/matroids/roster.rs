//! The members and the outsiders of each group, listed in time proportional to their number.

pub(super) struct Roster<'a> {
    group_of: &'a [u32],
    /// Group `g` is `starts[g]..starts[g + 1]` of the arrangement, members first.
    starts: Vec<u32>,
    member_counts: Vec<u32>,
    arrangement: Vec<u32>,
    position: Vec<u32>,
}

impl<'a> Roster<'a> {
    /// A roster without members.
    pub(super) fn new(group_of: &'a [u32], group_count: usize) -> Self {
        let mut starts = vec![0; group_count + 1];
        group_of.iter().for_each(|&group| starts[group as usize] += 1);
        (0..group_count).for_each(|group| starts[group + 1] += starts[group]);
        let (mut arrangement, mut position) = (vec![0; group_of.len()], vec![0; group_of.len()]);
        for (element, &group) in group_of.iter().enumerate().rev() {
            starts[group as usize] -= 1;
            position[element] = starts[group as usize];
            arrangement[position[element] as usize] = element as u32;
        }
        Self { group_of, starts, member_counts: vec![0; group_count], arrangement, position }
    }

    #[inline]
    pub(super) fn group(&self, element: usize) -> usize {
        self.group_of[element] as usize
    }

    #[inline]
    pub(super) fn member_count(&self, group: usize) -> usize {
        self.member_counts[group] as usize
    }

    #[inline]
    fn first_outsider(&self, group: usize) -> u32 {
        self.starts[group] + self.member_counts[group]
    }

    #[inline]
    pub(super) fn contains(&self, element: usize) -> bool {
        self.position[element] < self.first_outsider(self.group(element))
    }

    /// Makes a member an outsider, or an outsider a member.
    pub(super) fn toggle(&mut self, element: usize) {
        let (group, leaves) = (self.group(element), self.contains(element));
        let border = self.first_outsider(group) - u32::from(leaves);
        self.member_counts[group] = border - self.starts[group] + u32::from(!leaves);
        let other = self.arrangement[border as usize] as usize;
        self.arrangement.swap(self.position[element] as usize, border as usize);
        self.position.swap(element, other);
    }

    pub(super) fn members(&self, group: usize) -> impl Iterator<Item = usize> + '_ {
        self.between(self.starts[group], self.first_outsider(group))
    }

    pub(super) fn outsiders(&self, group: usize) -> impl Iterator<Item = usize> + '_ {
        self.between(self.first_outsider(group), self.starts[group + 1])
    }

    fn between(&self, start: u32, end: u32) -> impl Iterator<Item = usize> + '_ {
        self.arrangement[start as usize..end as usize].iter().map(|&element| element as usize)
    }
}
